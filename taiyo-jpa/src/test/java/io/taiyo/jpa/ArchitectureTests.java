package io.taiyo.jpa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTests {

    private static final JavaClasses MODULE = new ClassFileImporter()
            .importUrl(SolrSync.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void usesOnlyThePublicApiOfTheCore() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.taiyo.internal..", "io.taiyo..internal..")
                .check(MODULE);
    }

    @Test
    void hasNoHttpOrMappingOfItsOwn() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.net..",
                        "org.apache.hc..",
                        "org.springframework.http..",
                        "org.springframework.web..",
                        "tools.jackson..",
                        "com.fasterxml..")
                .check(MODULE);
    }

    @Test
    void showsOnlyWhatUsersNeed() {
        assertThat(MODULE.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder("IndexedEntity", "Mapping", "SolrSync", "Builder", "SyncStatus", "Failure");
    }
}
