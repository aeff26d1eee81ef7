package io.taiyo.internal.migration.history;

import io.taiyo.internal.migration.file.Position;
import java.time.Duration;

/** A bounded wait, in pauses that start short and grow. */
public final class Deadline {

    private static final long LONGEST_PAUSE_MILLIS = 1000;

    private final long start = System.nanoTime();
    private final Duration limit;
    private long pauseMillis = 25;

    public Deadline(Duration limit) {
        this.limit = limit;
    }

    /** Pauses before another try, or returns false if the time is up. */
    public boolean pause() {
        Duration left = limit.minusNanos(System.nanoTime() - start);
        if (left.isNegative() || left.isZero()) {
            return false;
        }
        sleep(Duration.ofMillis(left.toSeconds() > 0 ? pauseMillis : Math.min(pauseMillis, left.toMillis() + 1)));
        pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
        return true;
    }

    public boolean isOver() {
        return limit.minusNanos(System.nanoTime() - start).isNegative();
    }

    public static void sleep(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw Position.NOWHERE.error("Interrupted while waiting for Solr.", "Start again to go on.", ex);
        }
    }
}
