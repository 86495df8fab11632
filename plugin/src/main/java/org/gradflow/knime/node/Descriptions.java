package org.gradflow.knime.node;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.gradflow.knime.ui.Help;
import org.gradflow.pipeline.settings.Preset;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** A node's description: the text of {@code <Factory>.xml}, and the options from the setting declarations. */
final class Descriptions {
    private static final String NAMESPACE = "http://knime.org/node/v4.1";

    private Descriptions() {}

    static Document of(Class<?> factory, Section section) throws IOException, SAXException {
        Document document = parse(factory);
        Node description =
                document.getElementsByTagNameNS(NAMESPACE, "fullDescription").item(0);
        if (!section.presets().isEmpty()) {
            Element tab = named(description, "tab", "Presets");
            for (Preset preset : section.presets()) {
                named(tab, "option", preset.name()).setTextContent(preset.description());
            }
        }
        Map<String, Element> tabs = new LinkedHashMap<>();
        for (Setting<?> setting : section.settings()) {
            Element tab = tabs.computeIfAbsent(setting.group(), group -> named(description, "tab", group));
            Element option = named(tab, "option", setting.label());
            option.setTextContent(Help.of(setting) + " Key: ");
            child(option, "tt").setTextContent(setting.key());
            option.appendChild(document.createTextNode("."));
        }
        return document;
    }

    private static Document parse(Class<?> factory) throws IOException, SAXException {
        String file = factory.getSimpleName() + ".xml";
        try (InputStream in = Objects.requireNonNull(factory.getResourceAsStream(file), file)) {
            return DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(in);
        } catch (ParserConfigurationException e) {
            throw new SAXException(e);
        }
    }

    private static Element named(Node parent, String tag, String name) {
        Element element = child(parent, tag);
        element.setAttributeNS(null, "name", name);
        return element;
    }

    private static Element child(Node parent, String tag) {
        Element element = parent.getOwnerDocument().createElementNS(NAMESPACE, tag);
        parent.appendChild(element);
        return element;
    }
}
