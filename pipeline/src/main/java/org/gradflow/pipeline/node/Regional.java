package org.gradflow.pipeline.node;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.mesh.Mesh;

/** A formula in x, y and t that may also test for a mesh's regions. Safe for all threads. */
final class Regional {
    private final Formula formula;
    private final Mesh mesh;
    private final int[] regions;
    private final Map<BitSet, Formula> byRegions = new ConcurrentHashMap<>();

    Regional(Formula formula, Mesh mesh) {
        this.formula = formula;
        this.mesh = mesh;
        regions = IntStream.range(0, mesh.regionNames().size())
                .filter(region -> formula.dependsOn(input(region)))
                .toArray();
    }

    double value(double x, double y, double t) {
        return near(x, y).value(x, y, t, 0);
    }

    /** The formula with the regions of one point put in. A point outside the mesh lies in none. */
    Formula near(double x, double y) {
        if (regions.length == 0) {
            return formula;
        }
        BitSet inside = new BitSet();
        mesh.locate(x, y)
                .ifPresent(at -> Arrays.stream(regions)
                        .filter(region -> mesh.inRegion(at.cell(), region))
                        .forEach(inside::set));
        return byRegions.computeIfAbsent(inside, this::within);
    }

    private Formula within(BitSet inside) {
        Formula plain = formula;
        for (int region : regions) {
            plain = plain.substitute(input(region), Formula.constant(inside.get(region) ? 1 : 0));
        }
        return plain;
    }

    private String input(int region) {
        return Scope.regionInput(mesh.regionNames().get(region));
    }
}
