package org.tickwatt.system;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tickwatt.testing.Needs;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.tickwatt");

    @Test
    void eachLayerUsesOnlyThoseBelow() {
        List<String> layers =
                List.of("actors", "settings,inputs", "cells", "market", "plant", "controllers", "scenarios,testkit");
        for (int i = 0; i < layers.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layers.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(layers.subList(i + 1, layers.size())))
                    .check(PRODUCT);
        }
    }

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .flatMap(layer -> Stream.of(layer.split(",")))
                .map(name -> "org.tickwatt." + name + "..")
                .toArray(String[]::new);
    }

    /** A door stands in front of its closed packages, which in turn use its types. */
    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.tickwatt.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        describe(
                                "a door",
                                (JavaClass type) -> type.getPackageName().endsWith(".internal")),
                        describe("closed", ArchitectureTest::isClosed))
                .check(PRODUCT);
    }

    private static boolean isClosed(JavaClass type) {
        return type.getPackageName().contains(".internal.");
    }

    /** Of a sibling's insides, a module sees only the door: the one package org.tickwatt.MODULE.internal. */
    @Test
    void modulesUseOnlyEachOthersDoors() {
        for (String module : List.of("actors", "inputs", "cells", "market", "plant", "controllers", "scenarios")) {
            String home = "org.tickwatt." + module;
            noClasses()
                    .that()
                    .resideOutsideOfPackage(home + "..")
                    .should()
                    .dependOnClassesThat(describe(
                            "are closed in " + module,
                            type -> isClosed(type) && type.getPackageName().startsWith(home)))
                    .check(PRODUCT);
        }
    }

    /** Ipopt checks it, and so states the same problem. */
    @Test
    void thePapersSolverServesOnlyTheStrategiesThatChooseIt() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..mpc.paper", "..mpc.ipopt", "..strategies")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..mpc.paper")
                .check(PRODUCT);
    }

    @Test
    void inputsAndCellsKnowNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("settings,inputs,cells")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.tickwatt.actors..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheKernelsShellsAndTheClusterKnowPekko() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.tickwatt.actors", "..cluster")
                .or()
                .haveNameMatching(".*\\.(Lookahead|Runner|Desk|Agenda|Stamp|Event|Batch|Pulse|Outbox)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.pekko..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(PRODUCT);
    }

    private static List<String> offered() {
        return PRODUCT.stream()
                .filter(type -> !type.getPackageName().contains(".internal"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> Stream.<Class<?>>iterate(type, outer -> outer != null, Class::getEnclosingClass)
                        .allMatch(outer -> Modifier.isPublic(outer.getModifiers())))
                .flatMap(type -> Stream.of(
                                Stream.of(type.getDeclaredConstructors())
                                        .filter(ArchitectureTest::visible)
                                        .map(member -> member.toGenericString()),
                                Stream.of(type.getDeclaredMethods())
                                        .filter(ArchitectureTest::visible)
                                        .map(member -> member.toGenericString()),
                                Stream.of(type.getDeclaredFields())
                                        .filter(ArchitectureTest::visible)
                                        .map(member -> member.toGenericString()))
                        .flatMap(members -> members))
                .map(line -> line.replaceAll(
                        "\\b(java\\.(lang|util|time|nio\\.file)(\\.[a-z]+)?|org\\.tickwatt)\\.|^public ", ""))
                .sorted()
                .toList();
    }

    private static boolean visible(Member member) {
        return (Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers()))
                && !member.isSynthetic()
                && !List.of("equals", "hashCode", "toString", "values", "valueOf")
                        .contains(member.getName());
    }

    /** A line of api.txt may be added, but never changed or removed: programs rely on it. */
    @Test
    void thePublicInterfaceIsTheListedOneAndShowsNothingInternal() {
        List<String> offered = offered();
        Cli.write(Path.of("target", "api.txt"), String.join("\n", offered) + "\n");
        assertThat(offered).noneMatch(line -> line.matches(".*(\\.internal\\.|org\\.|com\\.).*"));
        assertThat(offered)
                .containsExactlyElementsOf(Cli.read(Needs.ROOT.resolve("src-test/fixtures/api.txt"))
                        .lines()
                        .toList());
    }
}
