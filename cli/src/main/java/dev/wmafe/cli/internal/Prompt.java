package dev.wmafe.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.script.LineParser;
import dev.wmafe.shared.state.StateFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Where the shell's lines come from: a terminal through JLine, or else plain standard input. */
final class Prompt implements AutoCloseable {
  /** In characters. Piped input needs a limit, or one line could take all the memory. */
  static final int LONGEST_LINE = 16 << 20;

  private final @Nullable LineReader editor;
  private final BufferedReader piped;
  private final String label;
  private boolean afterCarriageReturn;

  private Prompt(@Nullable LineReader editor, InputStream in, String label) {
    this.editor = editor;
    this.label = label;
    piped = new BufferedReader(new InputStreamReader(in, UTF_8));
  }

  static Prompt open(Console console, LineParser parser) {
    String label =
        parser.chip().map(chip -> chip.name().toLowerCase(Locale.ROOT)).orElse("afe") + "> ";
    if (!console.in.equals(System.in)) {
      return new Prompt(null, console.in, label);
    }
    try {
      Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build();
      if (terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
        terminal.close();
        return new Prompt(null, console.in, label);
      }
      LineReaderBuilder builder = LineReaderBuilder.builder();
      historyFile().ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
      LineReader editor =
          builder
              .terminal(terminal)
              .parser(new DefaultParser().escapeChars(null))
              .option(LineReader.Option.CASE_INSENSITIVE, true)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .completer(
                  (reader, line, candidates) ->
                      Completions.of(parser, line.words().subList(0, line.wordIndex()), line.word())
                          .forEach(word -> candidates.add(candidate(word))))
              .build();
      return new Prompt(editor, console.in, label);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Nothing for a user with no home folder, whose history then lasts only for this shell. */
  private static Optional<Path> historyFile() {
    try {
      return Optional.of(StateFolder.home().resolve("history"));
    } catch (AfeException noHome) {
      return Optional.empty();
    }
  }

  private static Candidate candidate(String word) {
    boolean finished = !word.endsWith("=") && !word.endsWith("/");
    return new Candidate(word, word, null, null, null, null, finished);
  }

  boolean isInteractive() {
    return editor != null;
  }

  /** Nothing at the end of the input. A piped line is cut one character past the limit. */
  Optional<String> next() {
    try {
      return Optional.ofNullable(editor != null ? editor.readLine(label) : readPiped());
    } catch (UserInterruptException lineAbandoned) {
      return Optional.of("");
    } catch (EndOfFileException end) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Never reads past the end of the line, since its writer may be waiting for the answer. */
  private @Nullable String readPiped() throws IOException {
    StringBuilder line = new StringBuilder();
    int next = piped.read();
    if (next == '\n' && afterCarriageReturn) {
      next = piped.read();
    }
    for (; next >= 0 && next != '\n' && next != '\r'; next = piped.read()) {
      if (line.length() <= LONGEST_LINE) {
        line.append((char) next);
      }
    }
    afterCarriageReturn = next == '\r';
    return next < 0 && line.isEmpty() ? null : line.toString();
  }

  @Override
  public void close() {
    if (editor != null) {
      try {
        editor.getTerminal().close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
