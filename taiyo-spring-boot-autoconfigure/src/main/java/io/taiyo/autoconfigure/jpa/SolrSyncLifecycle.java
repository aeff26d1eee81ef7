package io.taiyo.autoconfigure.jpa;

import io.taiyo.jpa.SolrSync;
import org.springframework.context.SmartLifecycle;

/** Starts the sync before the web server and message listeners, and stops it after them. */
final class SolrSyncLifecycle implements SmartLifecycle {

    private final SolrSync sync;
    private volatile boolean running;

    SolrSyncLifecycle(SolrSync sync) {
        this.sync = sync;
    }

    @Override
    public void start() {
        sync.start();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        sync.close();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return 0;
    }
}
