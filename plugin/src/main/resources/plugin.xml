<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category path="/community" level-id="gradflow" name="GradFlow"
              description="Nonlinear diffusion and drift-diffusion equations"
              icon="org/gradflow/knime/node/icons/gradflow.png"/>
  </extension>

  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.MeshBuilderNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.ProblemDefinitionNodeFactory"
          after="org.gradflow.knime.node.MeshBuilderNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.TableFunctionNodeFactory"
          after="org.gradflow.knime.node.ProblemDefinitionNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.AddSpeciesNodeFactory"
          after="org.gradflow.knime.node.TableFunctionNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.KktLimiterNodeFactory"
          after="org.gradflow.knime.node.AddSpeciesNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.DirkIntegratorNodeFactory"
          after="org.gradflow.knime.node.KktLimiterNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.ParameterFitterNodeFactory"
          after="org.gradflow.knime.node.DirkIntegratorNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.EntropyMonitorNodeFactory"
          after="org.gradflow.knime.node.ParameterFitterNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.SolutionSamplerNodeFactory"
          after="org.gradflow.knime.node.EntropyMonitorNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.SolutionPlotNodeFactory"
          after="org.gradflow.knime.node.SolutionSamplerNodeFactory"/>
    <node category-path="/community/gradflow" factory-class="org.gradflow.knime.node.VtkWriterNodeFactory"
          after="org.gradflow.knime.node.SolutionPlotNodeFactory"/>
  </extension>

  <extension point="org.knime.core.PortType">
    <portType name="GradFlow Mesh" color="#00897b"
              objectClass="org.gradflow.knime.port.MeshPortObject"
              objectSerializer="org.gradflow.knime.port.MeshPortObject$Serializer"
              specClass="org.gradflow.knime.port.MeshPortObjectSpec"
              specSerializer="org.gradflow.knime.port.MeshPortObjectSpec$Serializer"/>
    <portType name="GradFlow Problem" color="#8e44ad"
              objectClass="org.gradflow.knime.port.ProblemPortObject"
              objectSerializer="org.gradflow.knime.port.ProblemPortObject$Serializer"
              specClass="org.gradflow.knime.port.ProblemPortObjectSpec"
              specSerializer="org.gradflow.knime.port.ProblemPortObjectSpec$Serializer"/>
    <portType name="GradFlow Solution" color="#ef7d00"
              objectClass="org.gradflow.knime.port.SolutionPortObject"
              objectSerializer="org.gradflow.knime.port.SolutionPortObject$Serializer"
              specClass="org.gradflow.knime.port.SolutionPortObjectSpec"
              specSerializer="org.gradflow.knime.port.SolutionPortObjectSpec$Serializer"/>
  </extension>
</plugin>
