package io.taiyo.ai;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.taiyo.admin.SolrRequest;
import io.taiyo.query.Criteria;
import org.junit.jupiter.api.Test;

class ArchitectureTests {

    private static final JavaClasses MAIN = new ClassFileImporter()
            .importUrl(
                    SolrVectorStore.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void usesOnlyThePublicApiOfTheCoreAndSpeaksNoHttp() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.taiyo.internal..", "org.apache.hc..", "org.springframework.web..", "java.net.http..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(SolrRequest.class)
                .check(MAIN);
    }

    @Test
    void writesNoQuerySyntax() {
        noClasses().should().callMethod(Criteria.class, "raw", String.class).check(MAIN);
    }

    @Test
    void onlyTheStoreIsPublic() {
        assertThat(MAIN)
                .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getSimpleName)
                .containsExactlyInAnyOrder("SolrVectorStore", "Builder");
    }
}
