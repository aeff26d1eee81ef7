package io.taiyo.autoconfigure.data.shop;

import io.taiyo.SolrTemplate;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.Commit;

class RenamingImpl implements Renaming {

    private final SolrTemplate solr;

    RenamingImpl(SolrTemplate solr) {
        this.solr = solr;
    }

    @Override
    public void rename(String id, String name) {
        solr.update(AtomicUpdate.of(id).set("gadget_s", name), Commit.soft());
    }
}
