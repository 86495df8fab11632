<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="./icons/kkt-limiter.png">
  <name>KKT Limiter</name>
  <shortDescription>
    Keeps the density within bounds, such as above zero, without losing mass or accuracy.
  </shortDescription>
  <fullDescription>
    <intro>
      <p>
        High-order polynomials undershoot where a density nears zero. A negative density makes the diffusion run
        backwards, and has no logarithm. This node adds bounds to the problem, which the DIRK Integrator then solves as
        constraints (the Karush-Kuhn-Tucker conditions) inside every stage of every step. That is why it comes
        <b>before</b> the integrator.
      </p>
      <p>
        The bounds hold at the quadrature points. Wiring past this node gives the unlimited scheme, which suits
        solutions that stay well away from zero.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Problem">From a Problem Definition.</inPort>
    <outPort index="0" name="Limited problem">The problem with its bounds, for a DIRK Integrator.</outPort>
    <outPort index="1" name="Initial state">
      The limited initial state at the quadrature points: <tt>x</tt>, <tt>y</tt> (in 2D), <tt>u</tt>, the quadrature
      <tt>weight</tt>, and the multiplier <tt>lambda</tt>, which is positive where a bound is active.
    </outPort>
  </ports>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>positivity</keyword>
    <keyword>bounds</keyword>
    <keyword>constraint</keyword>
  </keywords>
</knimeNode>
