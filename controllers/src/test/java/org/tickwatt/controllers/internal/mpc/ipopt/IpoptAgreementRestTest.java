package org.tickwatt.controllers.internal.mpc.ipopt;

import static org.tickwatt.controllers.internal.mpc.ipopt.IpoptAgreementTest.assertAgreement;
import static org.tickwatt.controllers.internal.mpc.ipopt.IpoptAgreementTest.varied;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.internal.mpc.paper.Hours;
import org.tickwatt.testing.Needs;

@Tag("slow")
class IpoptAgreementRestTest {
    @BeforeEach
    void needsIpopt() {
        Needs.present(Ipopt.isInstalled(), "Ipopt (apt-get install coinor-libipopt1v5)");
    }

    static IntStream lastHours() {
        return IntStream.range(38, 50);
    }

    @ParameterizedTest
    @MethodSource("lastHours")
    void oneHour(int index) {
        assertAgreement(varied(index), false);
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 150, 1100})
    void threeHours(int firstHour) {
        assertAgreement(Hours.problem(Hours.BATTERY, 0.42, firstHour * 1e-4, 12_000, Hours.paper(firstHour, 3)), false);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12, 18, 26, 37})
    void flexibleLoad(int index) {
        assertAgreement(varied(index), true);
    }
}
