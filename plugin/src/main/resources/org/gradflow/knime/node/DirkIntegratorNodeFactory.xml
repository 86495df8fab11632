<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="./icons/dirk-integrator.png">
  <name>DIRK Integrator</name>
  <shortDescription>
    Solves the problem in time, with implicit Runge-Kutta steps that follow the error.
  </shortDescription>
  <fullDescription>
    <intro>
      <p>
        Usually only the end time needs setting. Space is discretized by the local discontinuous Galerkin method, and
        time by diagonally implicit Runge-Kutta (DIRK) schemes.
      </p>
      <p>
        The progress bar shows the simulated time. A run that cannot go on, as when the solution blows up, keeps its
        results so far and warns with the time and the likely cause. 
      </p>
      <p>
        Every run estimates the error of its answer, and warns above 1 %. With an <i>Accuracy</i>, the mesh and the
        steps adapt until the estimate meets it. The Solution Sampler's second table has the estimate at each time.
      </p>
      <p>
        Flow variables: <tt>status</tt> (finished, steady or stopped), <tt>final_time</tt>, <tt>final_mass</tt>,
        <tt>final_entropy</tt>, <tt>final_min</tt>, <tt>final_max</tt>, <tt>step_count</tt>, <tt>rejected_steps</tt> and
        <tt>newton_iterations</tt>. With an exact solution, also <tt>error_l1</tt>, <tt>error_l2</tt> and
        <tt>error_linf</tt> at the final time. Then <tt>error_estimate</tt>, <tt>relative_error_estimate</tt>,
        <tt>final_cells</tt>, <tt>final_inflow_SIDE</tt> for each open side, and <tt>final_mass_NAME</tt> and so on for
        each further species.
      </p>
      <p>
        In a loop, KNIME shows only the last pass's warning. Collect the flow variable <tt>warning</tt> with the
        results; it is empty for a run without one.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Problem">
      From a KKT Limiter or, for the unlimited scheme, from a Problem Definition.
    </inPort>
    <inPort index="1" name="Earlier solution">
      Optional: a solution to continue. The run starts from its last time and state, and the output holds only the new
      part. The equation, the cells and the degree may differ.
    </inPort>
    <outPort index="0" name="Solution">
      The state at each output time and the record of every step, for the Entropy Monitor, Solution Sampler, Solution
      Plot and VTK Writer.
    </outPort>
    <outPort index="1" name="Values">
      The solution at the quadrature points, at each output time: <tt>t</tt>, <tt>x</tt>, <tt>y</tt> (in 2D),
      <tt>u</tt>, <tt>weight</tt>, the limiter's multiplier <tt>lambda</tt>, and each further species. At one time, the
      sum of weight times u is the integral of u. With an accuracy, each time has its own points.
    </outPort>
  </ports>
  <views>
    <view index="0" name="Solution">The solution, with a slider that can play the output times.</view>
  </views>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>solver</keyword>
    <keyword>simulation</keyword>
    <keyword>time stepping</keyword>
  </keywords>
</knimeNode>
