package org.gradflow.pipeline.io;

import java.io.IOException;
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

    private TextFiles() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. What is none of these is taken for
     * Windows-1252, with a warning. Every line of the result ends in a plain line feed.
     *
     * @param setting the key that names the file, for messages
     * @throws InvalidInputException if the file cannot be read, or is too large to be
     */
    public static String read(String setting, Path file, Consumer<String> warnings) {
        byte[] bytes = bytes(setting, file);
        Charset charset = charset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8)) {
                throw new InvalidInputException(
                        setting, file + " is not text, or is damaged " + charset + ". Save it again as UTF-8.", e);
            }
            warnings.accept(file.getFileName() + " is not UTF-8 and was read as Windows-1252. If accents or symbols"
                    + " come out wrong, save it as UTF-8.");
            text = new String(bytes, LEGACY);
        }
        // Byte-order marks also turn up inside files that were joined; 0x1A is the end-of-file mark of DOS.
        return text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static byte[] bytes(String setting, Path file) {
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
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(
                    setting, "there is no file " + file.toAbsolutePath().normalize() + ". Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(setting, "you have no permission to read " + file + ".", e);
        } catch (IOException e) {
            throw new InvalidInputException(setting, "cannot read " + file + ": " + e.getMessage(), e);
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
