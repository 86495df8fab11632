package org.gradflow.workflows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** A tree of typed values, read from the XML in which KNIME saves workflows and node settings. */
record SavedConfig(Map<String, Object> values, Map<String, SavedConfig> children) {

    static SavedConfig read(Path file) throws IOException {
        try {
            return of(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(file.toFile())
                    .getDocumentElement());
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + " is not well formed", e);
        }
    }

    private static SavedConfig of(Element config) {
        SavedConfig result = new SavedConfig(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Node node = config.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element && element.getTagName().equals("config")) {
                result.children.put(element.getAttribute("key"), of(element));
            } else if (node instanceof Element element && !element.hasAttribute("isnull")) {
                result.values.put(element.getAttribute("key"), value(element));
            }
        }
        return result;
    }

    private static Object value(Element entry) {
        String text = entry.getAttribute("value");
        return switch (entry.getAttribute("type")) {
            case "xboolean" -> Boolean.valueOf(text);
            case "xint" -> Integer.valueOf(text);
            case "xdouble" -> Double.valueOf(text);
            default -> text;
        };
    }

    /** The named subtree, or an empty one. */
    SavedConfig child(String key) {
        return children.getOrDefault(key, new SavedConfig(Map.of(), Map.of()));
    }

    String text(String key) {
        return Objects.requireNonNull(values.get(key), key).toString();
    }

    int integer(String key) {
        return Integer.parseInt(text(key));
    }

    List<String> array(String key) {
        SavedConfig array = child(key);
        return IntStream.range(0, array.integer("array-size"))
                .mapToObj(index -> array.text(Integer.toString(index)))
                .toList();
    }
}
