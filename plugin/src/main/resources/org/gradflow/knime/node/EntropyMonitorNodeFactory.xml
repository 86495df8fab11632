<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Visualizer" icon="./icons/entropy-monitor.png">
  <name>Entropy Monitor</name>
  <shortDescription>Shows a run step by step, and checks that entropy falls and that mass balances.</shortDescription>
  <fullDescription>
    <intro>
      <p>
        The entropy is the integral of <i>u φ</i> + <i>H</i>(<i>u</i>). Between closed or periodic walls, with no source
        and a fixed potential, it must fall, and this node checks that it did at every step. In other problems it says
        that decay is not expected, or that there is no entropy. For each species, it checks that the change of mass
        equals the inflow plus the sources. The chart shows the flux through each open side.
      </p>
      <p>
        Flow variables: <tt>entropy_decay</tt> (falls, rises, not expected or no entropy), <tt>entropy_rises</tt>,
        <tt>largest_entropy_rise</tt>, <tt>mass_error</tt>, <tt>limiter_moved</tt> and <tt>failed_checks</tt>.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Solution">From a DIRK Integrator.</inPort>
    <outPort index="0" name="Steps">
      One row a step; step 0 is the initial state. The columns are <tt>step</tt>, <tt>t</tt>, <tt>dt</tt>,
      <tt>entropy</tt>, <tt>dissipation</tt>, <tt>mass</tt>, <tt>min</tt>, <tt>max</tt>, <tt>active_constraints</tt>,
      <tt>newton_iterations</tt> and <tt>rejected_steps</tt>; the totals of mass so far <tt>inflow</tt>,
      <tt>source</tt>, <tt>limiter_added</tt> and <tt>limiter_moved</tt> (between cells); and <tt>mass_error</tt>.
      Then <tt>inflow_SIDE</tt> for each open side, and <tt>mass_NAME</tt> and so on for each further species.
    </outPort>
    <outPort index="1" name="Chart">The chart of the view, as a PNG image.</outPort>
  </ports>
  <views>
    <view index="0" name="Entropy">
      The entropy, its distance from the final value, the mass error and the step size, with the verdict.
    </view>
  </views>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>free energy</keyword>
    <keyword>mass</keyword>
    <keyword>conservation</keyword>
  </keywords>
</knimeNode>
