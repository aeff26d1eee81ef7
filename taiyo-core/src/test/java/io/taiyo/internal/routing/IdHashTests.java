package io.taiyo.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.solr.common.cloud.CompositeIdRouter;
import org.apache.solr.common.cloud.PlainIdRouter;

class IdHashTests {

    @Provide
    Arbitrary<String> ids() {
        Arbitrary<String> syntax =
                Arbitraries.of("!", "!", "!!", "/", "/0!", "/4!", "/16!", "/31!", "/32!", "/33!", "/x!");
        Arbitrary<String> text = Arbitraries.of("a", "tenant", "7", "é", "東京", "😀", " ", "4294967297");
        return Arbitraries.oneOf(syntax, text, Arbitraries.strings().ofMaxLength(9))
                .list()
                .ofMaxSize(7)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "14", tries = 20_000)
    void hashesAsSolrsRoutersDo(@ForAll("ids") String id) {
        assertThat(IdHash.composite(id)).isEqualTo(new CompositeIdRouter().sliceHash(id, null, null, null));
        assertThat(IdHash.plain(id)).isEqualTo(new PlainIdRouter().sliceHash(id, null, null, null));
    }
}
