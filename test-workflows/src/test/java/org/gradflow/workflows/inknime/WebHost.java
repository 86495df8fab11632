package org.gradflow.workflows.inknime;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.runtime.Platform;
import org.knime.core.webui.node.NodeWrapper;

/**
 * Serves one dialog or view to a browser, on the loopback interface. The page comes from KNIME, and so does every
 * answer. If the installation has a folder {@code renderer}, with KNIME's renderer of such pages, that holds it.
 */
final class WebHost implements AutoCloseable {
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "html", "text/html");

    private final WebEnd<?> end;
    private final HttpServer server;
    private final List<String> requests = new CopyOnWriteArrayList<>();

    WebHost(WebEnd<?> end) throws IOException {
        this.end = end;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/host.html";
    }

    /** The bodies of the calls that the page has made so far. */
    List<String> requests() {
        return requests;
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath().substring(1);
            byte[] body = content(path, new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.getResponseHeaders()
                    .set("Content-Type", TYPES.getOrDefault(path.replaceAll(".*\\.", ""), "application/json"));
            exchange.sendResponseHeaders(body == null ? 404 : 200, body == null ? -1 : body.length);
            if (body != null) {
                exchange.getResponseBody().write(body);
            }
        } catch (RuntimeException e) {
            Thread.getDefaultUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    private byte[] content(String path, String request) throws IOException {
        if (path.equals("host.html")) {
            return read(WebHost.class.getResourceAsStream("/host.html"));
        } else if (path.equals("config")) {
            return WebEnd.JSON.writeValueAsBytes(config(end));
        } else if (path.startsWith("service/")) {
            requests.add(request);
            return end.serve(path.substring("service/".length()), request).getBytes(StandardCharsets.UTF_8);
        } else if (path.matches("renderer/[\\w.-]+")) {
            Path file = Path.of(URI.create(
                            Platform.getInstallLocation().getURL().toString().replace(" ", "%20")))
                    .resolve(path);
            return Files.exists(file) ? Files.readAllBytes(file) : null;
        }
        var resource = end.pages().getPageResource(path);
        return resource.isPresent() ? read(resource.get().getInputStream()) : null;
    }

    private static <N extends NodeWrapper> Map<String, Object> config(WebEnd<N> end) {
        String page = end.pages().getPagePath(end.target());
        String kind = end.pages().getPage(end.target()).getContentType().name();
        return Map.of(
                "resourceLocation",
                "/" + page,
                "extensionConfig",
                Map.of(
                        "extensionType",
                        end.type(),
                        "initialData",
                        end.type().equals("dialog") ? end.serve("initial_data", "") : "",
                        "resourceInfo",
                        Map.of("id", page, "type", kind)));
    }

    private static byte[] read(InputStream in) throws IOException {
        try (in) {
            return in.readAllBytes();
        }
    }

    @Override
    public void close() {
        server.stop(0);
        deactivate(end);
    }

    private static <N extends NodeWrapper> void deactivate(WebEnd<N> end) {
        end.services().deactivateDataServices(end.target());
    }
}
