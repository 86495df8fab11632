package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.XMLConstants;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.SchemaFactory;
import org.eclipse.core.runtime.Platform;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.workflows.NodeType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.Node;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.extension.CategoryExtension;
import org.knime.core.node.extension.NodeSpecCollectionProvider;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;
import org.w3c.dom.Element;

/** KNIME knows the installed nodes, ports and category, and can describe them. */
@ExtendWith(KnimeLog.class)
class RegistrationCheck {

    @ParameterizedTest
    @MethodSource("org.gradflow.workflows.NodeType#ours")
    void nodeHasAnIconAndAValidAndCompleteDescription(NodeType type, @TempDir Path folder) throws Exception {
        try (Workflow workflow = Workflow.create(folder)) {
            Node node = workflow.add(type).container().getNode();
            NodeDescription description = node.invokeGetNodeDescription();

            Element xml = (Element) description.getXMLDescription().cloneNode(true);
            xml.removeChild(xml.getElementsByTagName("osgi-info").item(0)); // KNIME's own addition.

            SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
                    .newSchema(NodeFactory.class.getResource("Node_v4.1.xsd"))
                    .newValidator()
                    .validate(new DOMSource(xml));
            assertThat(description.getNodeName()).isEqualTo(type.section().title());
            assertThat(description.getDialogOptionGroups().stream().flatMap(group -> group.getOptions().stream()))
                    .map(NodeDescription.DialogOption::getName)
                    .containsSubsequence(type.section().settings().stream()
                            .map(Setting::label)
                            .toList());
            for (int port = 0; port < node.getNrInPorts() - 1; port++) {
                assertThat(description.getInportDescription(port)).isNotBlank();
            }
            for (int port = 0; port < node.getNrOutPorts() - 1; port++) {
                assertThat(description.getOutportDescription(port)).isNotBlank();
            }
            assertThat(description.getViewCount()).isEqualTo(node.getNrViews());
            assertThat(node.getFactory().getIcon().getPath()).contains("gradflow");
            assertThat(ImageIO.read(node.getFactory().getIcon()).getWidth()).isEqualTo(16);
        }
    }

    @Test
    void portsHaveColoursOfTheirOwn() {
        var all = PortTypeRegistry.getInstance().availablePortTypes();
        List<PortType> ours = all.stream()
                .filter(type -> type.getName().startsWith("GradFlow"))
                .toList();

        assertThat(ours)
                .map(PortType::getName)
                .containsExactlyInAnyOrder("GradFlow Mesh", "GradFlow Problem", "GradFlow Solution");
        assertThat(ours)
                .allSatisfy(port -> assertThat(all)
                        .filteredOn(type -> type.getColor() == port.getColor())
                        .hasSize(1));
    }

    @Test
    void repositoryOffersTheNodesAndTheirCategory() {
        NodeSpecCollectionProvider repository = NodeSpecCollectionProvider.getInstance();
        CategoryExtension category = repository.getCategoryExtensions().get("/community/gradflow");

        assertThat(repository.getActiveNodes().keySet())
                .containsAll(NodeType.ours().stream().map(NodeType::factory).toList());
        assertThat(category.getName()).isEqualTo("GradFlow");
        assertThat(Platform.getBundle("org.gradflow.knime").getEntry(category.getIcon()))
                .isNotNull();
    }
}
