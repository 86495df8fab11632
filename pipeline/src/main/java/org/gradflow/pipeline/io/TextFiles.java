package org.gradflow.pipeline.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.gradflow.InvalidInputException;

/** The one place where a user's file becomes text, however their editor or spreadsheet saved it. */
public final class TextFiles {
    /** The bytes, the text and what is parsed from it are all in memory at once. */
    private static final int MEMORY_PER_BYTE = 8;

    private static final long LARGEST_FILE = 1_000_000_000;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    /** A text that can be read from its start again and again. */
    public interface Source {
        Reader open() throws IOException;
    }

    private interface Bytes {
        InputStream open() throws IOException;
    }

    private TextFiles() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. What is none of these is taken for
     * Windows-1252, with a warning. Every line of the result ends in a plain line feed.
     *
     * @param setting the key that names the file, for messages
     * @throws InvalidInputException if the file cannot be read, or is too large to be
     */
    public static String read(String setting, Path file, Consumer<String> warnings) {
        return decode(setting, file, bytes(setting, file), warnings);
    }

    /** As {@link #read}, for the {@link #bytes} of that file. */
    public static String decode(String setting, Path file, byte[] bytes, Consumer<String> warnings) {
        StringWriter text = new StringWriter(bytes.length);
        try (Reader in = source(setting, file, () -> new ByteArrayInputStream(bytes), warnings)
                .open()) {
            in.transferTo(text);
        } catch (IOException e) {
            throw unreadable(setting, file, e);
        }
        return text.toString();
    }

    /** As {@link #read}, but for a file of any size, which is never held in memory. */
    public static Source stream(String setting, Path file, Consumer<String> warnings) {
        try {
            if (Files.isRegularFile(file)) {
                return source(setting, file, () -> Files.newInputStream(file), warnings);
            }
            byte[] bytes = bytes(setting, file); // A pipe can be read only once.
            return source(setting, file, () -> new ByteArrayInputStream(bytes), warnings);
        } catch (IOException e) {
            throw unreadable(setting, file, e);
        }
    }

    /**
     * A file's content, if there is room to parse it.
     *
     * @throws InvalidInputException if the file cannot be read, or is too large to be
     */
    public static byte[] bytes(String setting, Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InvalidInputException(setting, file + " is a folder. Name a file.");
            }
            long size = Files.size(file);
            Optional<String> shortage = Heap.shortage((double) size * MEMORY_PER_BYTE);
            if (shortage.isPresent() || size > LARGEST_FILE) {
                throw new InvalidInputException(
                        setting,
                        file + " has " + Heap.size(size) + ". "
                                + shortage.map(words -> "Reading it needs " + words + ".")
                                        .orElse("The limit is " + Heap.size(LARGEST_FILE) + "."));
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(setting, file, e);
        }
    }

    /** A failure to read, in words for the user. */
    public static InvalidInputException unreadable(String setting, Path file, IOException cause) {
        String problem = cause instanceof NoSuchFileException
                ? "there is no file " + file.toAbsolutePath().normalize() + ". Check the path."
                : cause instanceof AccessDeniedException
                        ? "you have no permission to read " + file + "."
                        : "cannot read " + file + ": " + cause.getMessage();
        return new InvalidInputException(setting, problem, cause);
    }

    private static Source source(String setting, Path file, Bytes bytes, Consumer<String> warnings) throws IOException {
        Charset charset = verifiedCharset(setting, file, bytes, warnings);
        return () -> new PlainReader(new InputStreamReader(bytes.open(), charset));
    }

    private static Charset verifiedCharset(String setting, Path file, Bytes bytes, Consumer<String> warnings)
            throws IOException {
        Charset charset;
        try (InputStream in = bytes.open()) {
            charset = charset(in.readNBytes(Integer.BYTES));
        }
        try (Reader in = new InputStreamReader(bytes.open(), charset.newDecoder())) {
            in.transferTo(Writer.nullWriter());
            return charset;
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InvalidInputException(
                        setting, file + " is not text, or is damaged " + charset + ". Save it again as UTF-8.", e);
            }
            warnings.accept(file.getFileName() + " is not UTF-8 and was read as Windows-1252. If accents or symbols"
                    + " come out wrong, save it as UTF-8.");
            return LEGACY;
        }
    }

    /** By the byte-order mark or, without one, by the zero bytes of a first character that is ASCII. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int start = ByteBuffer.wrap(bytes).getInt();
        if (start >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((start & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return start >>> 16 == 0xFFFE || bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
