package io.taiyo.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.StubServer;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class InvalidPropertiesTests {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            url                           | The form is http://   | url=ftp://app:s3cret@127.0.0.1
            url                           | percent-encode        | url=http://app:s3cret,s3cret/@127.0.0.1
            url                           | ZooKeeper             | url=127.0.0.1:2181
            url                           | ${SOLR_NODES}         | url=${SOLR_NODES}
            collection                    | Use letters           | collection=../admin
            connect-timeout               | at least 1 ms         | connect-timeout=0
            read-timeout                  | at least 1 ms         | read-timeout=-1s
            commit-within                 | 1 ms                  | commit-within=-1s
            pool.timeout                  | at least 1 ms         | pool.timeout=0
            pool.max-connections-per-node | at least 1            | pool.max-connections-per-node=0
            retry.max-attempts            | at least 1            | retry.max-attempts=0
            retry.initial-backoff         | at least 1 ms         | retry.initial-backoff=0
            retry.max-backoff             | at least the initial  | retry.max-backoff=1ms
            retry.deadline                | at least 1 ms         | retry.deadline=0
            discovery.interval            | at least 1 ms         | discovery.enabled=true; discovery.interval=0
            limits.max-response-size      | at least 1 KB         | limits.max-response-size=10
            limits.max-response-depth     | at least 1            | limits.max-response-depth=0
            headers                       | X-Key                 | headers.X-Key=s3cret\u00e9
            headers                       | wrong shape           | headers=X-Key: s3cret
            proxy                         | wrong shape           | proxy=http://app:s3cret@127.0.0.1:3128
            auth                          | wrong shape           | auth=app:s3cret
            auth                          | only one              | auth.token=s3cret; auth.username=app
            auth                          | only one              | auth.token=s3cret; headers.Authorization=s3cret
            auth.username                 | missing               | auth.password=s3cret
            auth.password                 | missing               | auth.username=app
            auth.token                    | token                 | auth.token=s3cret\u00e9 s3cret
            auth.oauth2.client-id         | missing               | auth.oauth2.client-secret=s3cret
            auth.oauth2.token-uri         | The form is https://  | auth.oauth2.client-id=a; auth.oauth2.client-secret=b; auth.oauth2.token-uri=http://a:s3cret @127.0.0.1
            ssl.bundle                    | no bundle 'absent'    | ssl.bundle=absent
            migrations.history-name       | must be a letter      | migrations.history-name=1 2
            migrations.wait-for-solr      | zero or more          | migrations.wait-for-solr=-1s
            migrations.baseline-version   | latest                | migrations.baseline-version=latest
            embedded                      | nodes must be         | url=; embedded.nodes=0
            """)
    void failsStartUpByNameAndWithoutSecrets(String property, String reason, String values, CapturedOutput output) {
        try (var stub = new StubServer()) {
            Contexts.taiyo()
                    .withPropertyValues(stub.properties())
                    .withPropertyValues(Stream.of(values.split("; "))
                            .map(value -> "taiyo.solr." + value)
                            .toArray(String[]::new))
                    .run(context -> {
                        assertThat(Contexts.report(context))
                                .startsWith("Invalid taiyo.solr." + property + ": ")
                                .contains(reason)
                                .doesNotContain("s3cret");
                        context.getStartupFailure().printStackTrace();
                    });
            assertThat(output).contains("taiyo.solr." + property).doesNotContain("s3cret");
            assertThat(stub.requests).isEmpty();
        }
    }
}
