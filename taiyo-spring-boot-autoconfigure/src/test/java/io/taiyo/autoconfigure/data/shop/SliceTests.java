package io.taiyo.autoconfigure.data.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.autoconfigure.SolrConnectionDetails;
import io.taiyo.autoconfigure.test.SolrTest;
import io.taiyo.autoconfigure.testing.SharedSolr;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

@SolrTest(
        properties = {
            "taiyo.solr.collection=notes",
            "taiyo.solr.auth.username=admin",
            "taiyo.solr.auth.password=" + SharedSolr.PASSWORD
        })
class SliceTests {

    @TestConfiguration(proxyBeanMethods = false)
    static class Connection {

        @Bean
        SolrConnectionDetails sharedSolr() {
            return () -> List.of(SharedSolr.SERVER.url());
        }
    }

    @Test
    void theSliceHasSolrsRepositoriesAndNoOthers(@Autowired Gadgets gadgets, @Autowired ApplicationContext context) {
        gadgets.save(new Gadget("slice", "old", null));
        gadgets.rename("slice", "sliced");

        assertThat(gadgets.findByName("sliced"))
                .extracting(Gadget.Label::getCode)
                .containsExactly("slice");
        assertThat(context.getBeanNamesForType(CustomerRows.class)).isEmpty();
        gadgets.deleteById("slice");
    }
}
