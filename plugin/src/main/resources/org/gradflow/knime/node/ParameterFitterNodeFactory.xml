<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Learner" icon="./icons/parameter-fitter.png">
  <name>Parameter Fitter</name>
  <shortDescription>Fits a problem's parameters to a table of measurements, with their errors.</shortDescription>
  <fullDescription>
    <intro>
      <p>
        Put this node in the place of a DIRK Integrator, connect your measurements, and name the parameters to fit.
        Their values in the problem are the start, which may be ten times off. The node finds those with the least sum
        of squared residuals, in any units.
      </p>
      <p>
        The table has a column <tt>t</tt>, and columns of values that are named like what they measure: <tt>u</tt> or
        another species, at <tt>x</tt> and <tt>y</tt>; <tt>mass</tt>; <tt>inflow_SIDE</tt>, the mass that has come in
        through a side; or <tt>flux_SIDE</tt>, its rate. Other names can be chosen in the dialog. Standard deviations,
        as in a column <tt>u_sd</tt>, are weights. Missing values are skipped and counted.
      </p>
      <p>
        <b>Read the node's warning.</b> It says when parameters cannot be told apart, when one ends on a bound, when the
        fit did not converge, and when the solver's own error is not small beside the residuals. The errors assume that
        the model is right and the noise independent, so look for a pattern in the chart's residuals too.
      </p>
      <p>
        Flow variables: <tt>fitted_NAME</tt> and <tt>std_error_NAME</tt> for each parameter, <tt>fit_status</tt>
        (converged or not converged), <tt>fit_rms</tt>, <tt>fit_aic</tt> (of two models, prefer the lower),
        <tt>fit_solver_error</tt>, <tt>fit_values</tt>, <tt>fit_skipped</tt>, <tt>fit_iterations</tt>,
        <tt>fit_solves</tt> and <tt>warning</tt>.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Problem">With a start value for each parameter to fit.</inPort>
    <inPort index="1" name="Measurements">One row for each time and place, in any order.</inPort>
    <outPort index="0" name="Solution">What a DIRK Integrator gives for the fitted values.</outPort>
    <outPort index="1" name="Estimates">
      One row a parameter: <tt>name</tt>, <tt>value</tt>, <tt>std_error</tt>, the confidence interval from
      <tt>ci_lower</tt> to <tt>ci_upper</tt>, and a <tt>correlation_NAME</tt> with each parameter. The error is infinite
      where the data do not determine the value.
    </outPort>
    <outPort index="2" name="Data">
      The measurements, with the fitted value and the residual (data less fit) of each column of values, such as
      <tt>u_fitted</tt> and <tt>u_residual</tt>.
    </outPort>
    <outPort index="3" name="Chart">The data and the fit above the residuals, as a PNG image.</outPort>
    <outPort index="4" name="Fitted problem">The problem with the fitted values, to predict with.</outPort>
  </ports>
  <views>
    <view index="0" name="Solution">The fitted solution, with a slider for the time.</view>
  </views>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>least squares</keyword>
    <keyword>calibration</keyword>
    <keyword>inverse problem</keyword>
    <keyword>parameter estimation</keyword>
  </keywords>
</knimeNode>
