package io.taiyo.handlers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.micrometer.observation.tck.TestObservationRegistry;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.testing.FakeSolr;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RawRequestTests {

    @ParameterizedTest
    @EnumSource(Library.class)
    void sendsAndReceivesAnyContent(Library library) {
        SolrTemplate solr = library.solr();
        SolrRequest update = SolrRequest.post("update").param("softCommit", true);

        solr.execute(update.body("text/csv; charset=ISO-8859-1", "id,kind_s\ncsv-é,raw".getBytes(ISO_8859_1)));
        solr.execute(update.body("application/xml", """
                <add><doc><field name="id">xml</field><field name="kind_s">raw</field></doc></add>""".getBytes(UTF_8)));
        byte[] csv = solr.download(SolrRequest.post("select")
                .param("wt", "csv")
                .body("application/x-www-form-urlencoded", "q=kind_s:raw&fl=id&sort=id+asc".getBytes(UTF_8)));

        assertThat(new String(csv, UTF_8)).isEqualTo("id\ncsv-é\nxml\n");
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> solr.download(update.body("text/nothing", new byte[1])))
                .withMessageContaining("text/nothing");
    }

    @Test
    void goesThroughCredentialsFailoverAndObservation() {
        TestObservationRegistry registry = TestObservationRegistry.create();
        byte[] bytes = {0, -1, 2};
        SolrRequest request = SolrRequest.put("/any").json("{}").body("image/png", bytes);
        bytes[0] = 9;
        String dead;
        try (FakeSolr gone = new FakeSolr(FakeSolr.OK)) {
            dead = gone.url();
        }
        try (FakeSolr fake = new FakeSolr(FakeSolr.OK);
                SolrTemplate solr = SolrTemplate.builder()
                        .url(dead, fake.url())
                        .bearerToken("token")
                        .observationRegistry(registry)
                        .build()) {
            solr.execute(request);
            solr.download(request);

            assertThat(fake.requests()).hasSize(2).allSatisfy(sent -> {
                assertThat(sent.bytes()).containsExactly(0, -1, 2);
                assertThat(sent.header("Content-Type")).isEqualTo("image/png");
                assertThat(sent.header("Authorization")).isEqualTo("Bearer token");
            });
            assertThat(registry)
                    .hasNumberOfObservationsEqualTo(2)
                    .hasAnObservationWithAKeyValue("operation", "execute");
        }
    }

    @Test
    void refusesWhatIsNoContentType() {
        for (String type : List.of("", "csv", "text/*", "text/csv;a=\"\r\nHost: x\"")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> SolrRequest.post("update").body(type, new byte[0]));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SolrRequest.get("select").body("text/csv", new byte[0]))
                .withMessageContaining("GET");
    }
}
