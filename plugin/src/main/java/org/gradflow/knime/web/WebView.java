package org.gradflow.knime.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.gradflow.knime.ui.Exhibit;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.webui.UIExtension;
import org.knime.core.webui.data.ApplyDataService;
import org.knime.core.webui.data.DataServiceProvider;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.port.PortView;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.page.Page;

/** The view of a node or a port. Its page is the same for all, and holds nothing that a user typed. */
abstract class WebView implements UIExtension, DataServiceProvider {
    private final Frames frames;

    private WebView(Supplier<Optional<Exhibit>> exhibit) {
        frames = new Frames(exhibit);
    }

    @Override
    public Page getPage() {
        Page.StringSupplier html = () -> resource("view.html")
                .replace("/* view.css */", resource("view.css"))
                .replace("/* view.js */", resource("view.js"));
        return Page.create().fromString(html, StandardCharsets.UTF_8).relativePath("index.html");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(WebView.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The page asks for its content when it opens, so that it never shows what KNIME kept from an earlier run. */
    @Override
    public <D> Optional<InitialDataService<D>> createInitialDataService() {
        return Optional.empty();
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
        return Optional.of(RpcDataService.builder()
                .addService("view", frames)
                .onDeactivate(frames::forget)
                .build());
    }

    /** It follows its node, which can be reset and executed again. */
    static final class OfNode extends WebView implements NodeView {
        OfNode(Supplier<Optional<Exhibit>> exhibit) {
            super(exhibit);
        }

        @Override
        public <D> Optional<ApplyDataService<D>> createApplyDataService() {
            return Optional.empty();
        }

        @Override
        public void validateSettings(NodeSettingsRO settings) {
            // A view has no settings of its own.
        }

        @Override
        public void loadValidatedSettingsFrom(NodeSettingsRO settings) {
            // A view has no settings of its own.
        }
    }

    /** KNIME makes a new one whenever the port's content changes. */
    static final class OfPort extends WebView implements PortView {
        OfPort(Exhibit exhibit) {
            super(() -> Optional.of(exhibit));
        }
    }
}
