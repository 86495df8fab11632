package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Container;
import java.awt.Graphics2D;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.SwingUtilities;
import org.knime.core.node.Node;
import org.knime.core.node.NodeView;

/** The eyes and hands of the tests: finds KNIME's windows and their parts, waits for them, and takes their pictures. */
final class Screen {
    private static final int PATIENCE_MILLISECONDS = 60_000;
    private static final int GLANCE_MILLISECONDS = 50;

    private Screen() {}

    static <T> T read(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        SwingUtilities.invokeLater(task);
        return task.get();
    }

    static void act(Runnable work) throws Exception {
        SwingUtilities.invokeAndWait(work);
    }

    /** Asks the event thread until the answer is yes. */
    static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int waited = 0; !read(condition); waited += GLANCE_MILLISECONDS) {
            assertThat(waited).as("time waited for %s", what).isLessThan(PATIENCE_MILLISECONDS);
            Thread.sleep(GLANCE_MILLISECONDS);
        }
    }

    /** Waits for the one window that is open. */
    static Window window() throws Exception {
        await("a window", () -> showing().isPresent());
        return read(() -> showing().orElseThrow());
    }

    static void awaitNoWindow() throws Exception {
        await("the window to close", () -> showing().isEmpty());
    }

    private static Optional<Window> showing() {
        return Arrays.stream(Window.getWindows()).filter(Window::isShowing).findFirst();
    }

    static <C> Stream<C> all(Component root, Class<C> type) {
        Stream<C> below = root instanceof Container parent
                ? Arrays.stream(parent.getComponents()).flatMap(child -> all(child, type))
                : Stream.empty();
        return Stream.concat(Stream.of(root).filter(type::isInstance).map(type::cast), below);
    }

    static <C extends Component> C named(Component root, Class<C> type, String name) {
        return all(root, type)
                .filter(part -> name.equals(part.getName()))
                .findFirst()
                .orElseThrow();
    }

    static BufferedImage picture(Component component) throws Exception {
        act(() -> {}); // Wrapped text takes a second pass of the layout.
        return read(() -> {
            component.validate();
            BufferedImage image =
                    new BufferedImage(component.getWidth(), component.getHeight(), BufferedImage.TYPE_INT_RGB);
            Graphics2D graphics = image.createGraphics();
            component.printAll(graphics);
            graphics.dispose();
            return image;
        });
    }

    static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    /** Saves a window's picture for a person to look at, and checks that it is more than a blank. */
    static void keep(Window window, String name) throws Exception {
        BufferedImage image = picture(SwingUtilities.getRootPane(window));
        Path folder = Files.createDirectories(TestApplication.OUTPUT.resolve("screenshots"));
        ImageIO.write(image, "png", folder.resolve(name + ".png").toFile());
        assertThat(Arrays.stream(pixels(image)).distinct().count())
                .as("colours in %s", name)
                .isGreaterThan(3);
    }

    /** Opens a node's view, as its context menu does. */
    static OpenView view(Placed node) throws Exception {
        NodeView<?> view = (NodeView<?>) read(() -> node.container().getView(0));
        Node.invokeOpenView(view, node.container().getViewName(0));
        return new OpenView(view, window());
    }

    /** A node's view in its window. */
    record OpenView(NodeView<?> view, Window window) implements AutoCloseable {
        @Override
        public void close() throws Exception {
            act(() -> Node.invokeCloseView(view));
            awaitNoWindow();
        }
    }
}
