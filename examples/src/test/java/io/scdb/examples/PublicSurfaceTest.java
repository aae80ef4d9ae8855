package io.scdb.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
  @Test
  void theExamplesUseNothingInternal() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.scdb.engine..",
            "io.scdb.sql..",
            "io.scdb.jdbc.*..",
            "io.scdb.shaded..",
            "io.scdb.shell..")
        .check(new ClassFileImporter().importPackages("io.scdb.examples"));
  }
}
