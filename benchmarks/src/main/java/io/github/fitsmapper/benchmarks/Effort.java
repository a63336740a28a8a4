package io.github.fitsmapper.benchmarks;

/** How long a side is measured in each process. Any warm-up, and each sample, does the job once at least. */
record Effort(int warmUpMillis, int samples, int sampleMillis) {
    static final Effort FULL = new Effort(400, 5, 120);
    static final Effort QUICK = new Effort(300, 3, 120);
    /** For the Java peers, which are seldom close. */
    static final Effort FEWER = new Effort(200, 3, 120);
    /** For a side that takes seconds, and is warm once its result has been checked. */
    static final Effort SLOW = new Effort(0, 2, 120);
    /** For a side that has no compiler to wait for, or little for it to do. */
    static final Effort COLD = new Effort(100, 5, 60);

    static Effort of(Job job, Side side) {
        return switch (side.library()) {
            case NOM_TAM ->
                job.data() == Data.EVENTS && job.kind() != Job.Kind.VERIFY && job.kind() != Job.Kind.START
                        ? SLOW
                        : FEWER;
            case STIL -> FEWER;
            case CFITSIO, WCSLIB, ASTROPY, BARE -> COLD;
            default -> FULL;
        };
    }

    Effort withWarmUp(int millis) {
        return new Effort(millis, samples, sampleMillis);
    }
}
