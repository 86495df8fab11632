<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Visualizer" icon="./icons/solution-plot.png">
  <name>Solution Plot</name>
  <shortDescription>Draws a solution: profiles in 1D, heat maps in 2D.</shortDescription>
  <fullDescription>
    <intro>
      <p>
        In 1D it draws the profiles at several times, with dots where the limiter holds the solution on a bound. In 2D
        it draws heat maps in true aspect, with a colour bar.
      </p>
    </intro>
    <!-- The options are added from the setting declarations. -->
  </fullDescription>
  <ports>
    <inPort index="0" name="Solution">From a DIRK Integrator.</inPort>
    <outPort index="0" name="Chart">The chosen times in one PNG image.</outPort>
  </ports>
  <views>
    <view index="0" name="Solution">
      One output time after another, with a slider. The axes and colours stay fixed.
    </view>
  </views>
  <keywords>
    <keyword>GradFlow</keyword>
    <keyword>PDE</keyword>
    <keyword>chart</keyword>
    <keyword>heat map</keyword>
    <keyword>profile</keyword>
  </keywords>
</knimeNode>
