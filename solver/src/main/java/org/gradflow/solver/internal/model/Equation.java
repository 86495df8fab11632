package org.gradflow.solver.internal.model;

import java.util.List;
import java.util.stream.Stream;
import org.gradflow.formula.Formula;
import org.gradflow.solver.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * One species' equation {@code S(u)_t = div(A (c grad P + f grad(phi + W*u)) - u v) + s}, ready to be discretized.
 *
 * @param storage S; null if that is u itself
 * @param unit a typical magnitude of u
 * @param typical a value of u within the range of its data, at which the laws are regular
 * @param vacuum what the lower bound was raised by to keep u positive. Every law but S and H' sees u less this, so
 *     that the bound neither drifts nor reacts.
 * @param drains whether the source or an inflow may be negative at the lower bound
 * @param selfBounded whether the exact solution keeps within the bounds unaided, and no source makes it grow
 * @param anisotropy the entries xx, xy and yy of A; none for the identity
 * @param sides the open parts of the boundary; the first that holds a face decides
 */
public record Equation(
        @Nullable Law storage,
        Bounds bounds,
        double unit,
        double typical,
        double vacuum,
        Diffusion diffusion,
        Drift drift,
        List<Law> anisotropy,
        Supply source,
        boolean drains,
        boolean selfBounded,
        List<Condition> sides) {

    /** The two ways to write the flux of the paper's equation (1.1), which agree for the exact solution. */
    public enum Form {
        /** {@code f grad(phi + H')}: dissipates the discrete entropy, by the paper's Theorem 2.1. */
        GRADIENT,
        /** {@code grad K + f grad phi}, with {@code K' = f H''}: stays regular where H' has a pole. */
        KIRCHHOFF
    }

    /**
     * The flux {@code c grad P}. In the gradient form c is the mobility and P is H', to which the potential is added.
     *
     * @param partition H', where Kirchhoff's form has to cross a step of the potential
     */
    public record Diffusion(
            Form form,
            Law conductance,
            Law pressure,
            @Nullable Chemical partition) {}

    /** H' and H'' as functions of u alone. */
    public record Chemical(Curve potential, Curve slope) {}

    /**
     * What moves the density along.
     *
     * @param potential the terms of phi that are given
     * @param coupling those that depend on the species
     * @param interaction the kernel W, or zero
     * @param tilted whether the potential may step across a periodic seam, and so drive a current round the ring
     */
    public record Drift(
            Law mobility, Law potential, Law coupling, Formula interaction, List<Law> velocity, boolean tilted) {
        public boolean hasVelocity() {
            return velocity.stream().anyMatch(component -> !component.isZero());
        }
    }

    /** A side with its formula as a law: the held value, or the inflow. */
    public record Condition(Side side, Law value, Supply inflow) {}

    /** Whether the derivative of {@code S} and of the rate by the species is the same for all states and times. */
    public boolean isLinear() {
        return (storage == null || storage.isLinear())
                && source.law().isLinear()
                && sides.stream().allMatch(side -> side.inflow().law().isLinear())
                && !diffusion.conductance().dependsOnSpecies()
                && !diffusion.conductance().dependsOnTime()
                && diffusion.pressure().isLinear()
                && diffusion.partition() == null
                && drift.coupling().isZero()
                && drift.interaction().isZero()
                && hasFixedSpeeds();
    }

    public boolean dependsOnTime() {
        Stream<Law> ofFlux = Stream.of(
                diffusion.conductance(), diffusion.pressure(), drift.mobility(), drift.potential(), drift.coupling());
        return Stream.concat(ofFlux, drift.velocity().stream()).anyMatch(Law::dependsOnTime)
                || source.dependsOnTime()
                || sides.stream()
                        .anyMatch(side ->
                                side.value().dependsOnTime() || side.inflow().dependsOnTime());
    }

    /** Whether the speeds at which the drift carries a small change are the same for all states and times. */
    public boolean hasFixedSpeeds() {
        boolean fixedDrift = drift.coupling().isZero()
                && drift.interaction().isZero()
                && (drift.potential().isZero()
                        || (drift.mobility().isLinear() && !drift.potential().dependsOnTime()));
        return (diffusion.form() == Form.GRADIENT || fixedDrift)
                && drift.velocity().stream().noneMatch(law -> law.dependsOnSpecies() || law.dependsOnTime());
    }

    public boolean isBounded() {
        return !bounds.equals(Bounds.NONE);
    }
}
