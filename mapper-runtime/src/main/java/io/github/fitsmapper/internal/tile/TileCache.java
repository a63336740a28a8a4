package io.github.fitsmapper.internal.tile;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what was decoded last, up to a budget of bytes, and gives it up when memory is short. Threads that want the
 * same entry wait for one of them to decode it.
 */
final class TileCache<K, V> {
    /** Decodes one entry. */
    interface Loader<V> {
        V load() throws CorruptTile;
    }

    private static final long LEAST_BUDGET = 1 << 20;
    private static final int ENTRY_OVERHEAD = 128;

    private final Map<K, Cached<V>> slots = new LinkedHashMap<>(16, 0.75f, true);
    private final long budget;
    private long held;

    /** Makes room for each processor to have so many bytes in so many entries, within a quarter of the heap. */
    TileCache(long bytes, long entries) {
        Runtime runtime = Runtime.getRuntime();
        double wanted = (bytes + (double) entries * ENTRY_OVERHEAD) * (runtime.availableProcessors() + 1);
        budget = Math.min(Math.max(LEAST_BUDGET, (long) wanted), runtime.maxMemory() / 4);
    }

    V get(K key, long bytes, Loader<V> loader) throws CorruptTile {
        return slot(key, bytes + ENTRY_OVERHEAD).get(loader);
    }

    private synchronized Cached<V> slot(K key, long weight) {
        Cached<V> slot = slots.get(key);
        if (slot == null) {
            held += weight;
            for (Iterator<Cached<V>> oldest = slots.values().iterator();
                    held > budget && oldest.hasNext();
                    oldest.remove()) {
                held -= oldest.next().weight;
            }
            slot = new Cached<>(weight);
            slots.put(key, slot);
        }
        return slot;
    }

    synchronized void clear() {
        slots.clear();
        held = 0;
    }

    private static final class Cached<V> {
        private final long weight;
        private @Nullable SoftReference<V> kept;

        Cached(long weight) {
            this.weight = weight;
        }

        synchronized V get(Loader<V> loader) throws CorruptTile {
            V value = kept == null ? null : kept.get();
            if (value == null) {
                value = loader.load();
                kept = new SoftReference<>(value);
            }
            return value;
        }
    }
}
