package org.gradflow.pipeline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeReadsAlikeWithAnyMarkAndLineEnd(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                Path file =
                        Files.write(folder.resolve("text"), (mark + "a = π·x²" + end + "b" + end).getBytes(charset));
                assertThat(TextFiles.read("file", file, warnings::add)).isEqualTo("a = π·x²\nb\n");
            }
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aStreamEndsItsLinesAsReplacingThemInTheWholeTextDoes() throws IOException {
        Random random = new Random(1);
        for (int run = 0; run < 50; run++) {
            StringBuilder typed = new StringBuilder("text");
            random.ints(run * run * 10, 0, 6).forEach(i -> typed.append("\r\r\nπ\uFEFFa".charAt(i)));
            Path file = Files.writeString(folder.resolve("text"), typed);
            StringWriter streamed = new StringWriter();
            try (Reader in = TextFiles.stream("file", file, warnings::add).open()) {
                in.transferTo(streamed);
            }
            assertThat(streamed)
                    .hasToString(typed.toString().replace("\uFEFF", "").replaceAll("\r{0,2}\n|\r", "\n"));
        }
    }

    @Test
    void aLegacyCodePageIsReadWithAWarning() throws IOException {
        Path file = Files.write(folder.resolve("text"), "3·x² µm".getBytes("windows-1252"));
        assertThat(TextFiles.read("file", file, warnings::add)).isEqualTo("3·x² µm");
        assertThat(warnings).singleElement().asString().contains("Windows-1252");
    }

    @Test
    void whatCannotBeReadIsRefusedByItsSetting() {
        assertThatThrownBy(() -> TextFiles.read("file", folder.resolve("gone"), warnings::add))
                .hasMessageStartingWith("file: there is no file");
        assertThatThrownBy(() -> TextFiles.read("file", folder, warnings::add)).hasMessageContaining("is a folder");
    }

    @Test
    void aFailureWhileWritingLeavesEarlierFilesAndNothingElse() throws IOException {
        Path earlier = Files.writeString(folder.resolve("a"), "earlier");
        assertThatThrownBy(() -> {
                    try (StagedFiles files = new StagedFiles(folder)) {
                        files.write("a", out -> out.write('1'));
                        files.write("b", out -> {
                            out.write('2');
                            throw new IOException("disk full");
                        });
                        files.commit();
                    }
                })
                .hasMessage("disk full");
        assertThat(earlier).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void aCommitReplacesEarlierFiles() throws IOException {
        Path earlier = Files.writeString(folder.resolve("a"), "earlier");
        try (StagedFiles files = new StagedFiles(folder)) {
            files.write("a", out -> out.write('1'));
            assertThat(earlier).hasContent("earlier");
            files.commit();
        }
        assertThat(earlier).hasContent("1");
        assertThat(folder.toFile().list()).containsExactly("a");
    }
}
