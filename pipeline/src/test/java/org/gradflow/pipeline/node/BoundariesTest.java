package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gradflow.formula.Formula;
import org.gradflow.solver.BoundaryCondition;
import org.junit.jupiter.api.Test;

class BoundariesTest {
    private static final List<String> NAMES = List.of(
            "2\" pipe",
            "in;out",
            "a, b",
            "x=0",
            "r: 1",
            "wall (left",
            "\"old\"",
            "Top",
            "top",
            "T −5",
            "hot\u00A0rim",
            "a");

    @Test
    void anyNameOfTheMeshCanBeAddressedBareOrInQuotes() {
        Random random = new Random(1);
        for (int run = 0; run < 200; run++) {
            List<String> sides = new ArrayList<>(NAMES);
            Collections.shuffle(sides, random);
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < sides.size(); i++) {
                String quote = random.nextBoolean() ? "\"" : "";
                text.append(quote + sides.get(i) + quote)
                        .append(i % 2 == 0 ? ", " : " : value = " + i / 2 + (random.nextBoolean() ? "; " : "\n"));
            }
            Map<String, BoundaryCondition> conditions = Boundaries.parse(text.toString(), NAMES, Formula::parse);
            assertThat(conditions.keySet()).as("%s", text).containsExactlyElementsOf(sides);
            for (int i = 0; i < sides.size(); i++) {
                assertThat(((BoundaryCondition.Value) conditions.get(sides.get(i))).value())
                        .hasToString("" + i / 2);
            }
        }
    }
}
