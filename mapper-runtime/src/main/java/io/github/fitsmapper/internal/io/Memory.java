package io.github.fitsmapper.internal.io;

/** What this JVM's heap could ever hold, so that a read which is bound to exhaust it is refused before it begins. */
public final class Memory {
    private Memory() {}

    /** Returns the most bytes that one read may take. The rest of the heap is left to buffers and the collector. */
    public static long usable() {
        return Runtime.getRuntime().maxMemory() / 8 * 7;
    }

    /** Returns the end of a sentence about something that needs too many bytes. */
    public static String lacking(double bytes) {
        return "would take about " + (long) (bytes / (1 << 20)) + " MiB of memory, too much for this JVM's "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MiB.";
    }
}
