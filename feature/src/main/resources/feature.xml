<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.gradflow.knime.feature" label="GradFlow" version="${project.version}" provider-name="GradFlow">
  <description>
GradFlow solves nonlinear diffusion and drift-diffusion equations, u_t = div(f(u) grad(phi + H'(u))) + s, in one and two dimensions. You type the formulas. The solver is of high order, keeps the density within its bounds, conserves mass, and checks that entropy falls.

Nodes: Mesh Builder, Problem Definition, KKT Limiter, DIRK Integrator, Parameter Fitter, Entropy Monitor, Solution Sampler, Solution Plot, VTK Writer.

Embedded libraries: EJML and Hipparchus (Apache License 2.0), ASM (BSD 3-Clause) and JFreeChart (GNU LGPL 2.1 or later). There is no native code.
  </description>

  <license>
GradFlow embeds these libraries, unchanged, as separate jar files in the lib folder of the bundle org.gradflow.knime. You may replace them there with versions of your own. The full licences are in its folder META-INF/third-party.

EJML, the Efficient Java Matrix Library (ejml-core, ejml-ddense)
Apache License, Version 2.0: https://www.apache.org/licenses/LICENSE-2.0
Source: https://github.com/lessthanoptimal/ejml

Hipparchus (hipparchus-core, hipparchus-optim)
Apache License, Version 2.0: https://www.apache.org/licenses/LICENSE-2.0
Source: https://github.com/Hipparchus-Math/hipparchus

ASM (asm)
BSD 3-Clause licence: https://asm.ow2.io/license.html
Source: https://gitlab.ow2.org/asm/asm

JFreeChart (jfreechart)
GNU Lesser General Public License, version 2.1 or later: https://www.gnu.org/licenses/old-licenses/lgpl-2.1.html
Source: https://github.com/jfree/jfreechart
  </license>

  <requires>
    <import plugin="org.knime.core" version="5.4.0" match="compatible"/>
    <import plugin="org.knime.core.ui" version="5.3.3" match="compatible"/>
  </requires>

  <plugin id="org.gradflow.knime" version="${project.version}" unpack="false"/>
</feature>
