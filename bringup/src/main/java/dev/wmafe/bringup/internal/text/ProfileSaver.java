package dev.wmafe.bringup.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.files.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** Saves a profile over whatever a file holds, and loses nothing that the user wrote there. */
public final class ProfileSaver {
  private static final String KEPT_HEADING = "# What this file held before, commented out:";
  private static final String KEPT = "#|";
  private static final String DOS_END = "\u001A";

  private ProfileSaver() {}

  public static void save(ProfileText<?> profile, Path file) {
    if (!Files.isRegularFile(file) || !Files.isWritable(file)) {
      AtomicFile.write(file, ProfilePrinter.print(profile)); // or says why it cannot
      return;
    }
    try {
      saveOver(read(file), profile, file);
    } catch (IOException e) {
      throw AtomicFile.failure("keep the old contents of", file, e);
    }
  }

  private static byte[] read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(Source.LIMIT + 1);
    }
  }

  private static void saveOver(byte[] bytes, ProfileText<?> profile, Path file) throws IOException {
    Source source;
    try {
      source = decode(file, bytes);
    } catch (AfeException notText) {
      saveAfterCopying(profile, file);
      return;
    }
    Optional<ProfileText<?>> old = parse(source);
    Optional<byte[]> edited = old.flatMap(read -> edit(bytes, read, profile, file));
    if (edited.isPresent()) {
      AtomicFile.write(file, edited.get());
      return;
    }
    List<String> kept = commentedOut(source, old);
    ProfileText<?> fresh = old.isPresent() ? merge(profile, old.get()) : profile;
    String text = ProfilePrinter.print(fresh);
    if (!kept.isEmpty()) {
      text += "\n" + KEPT_HEADING + "\n" + String.join("\n", kept) + "\n";
    }
    String lineEnd = TomlEditor.lineEndOf(new String(bytes, TextFile.charsetForEditing(bytes)));
    byte[] replacement = text.replace("\n", lineEnd).getBytes(UTF_8);
    if (replacement.length > Source.LIMIT) {
      saveAfterCopying(profile, file);
      return;
    }
    AtomicFile.write(file, replacement);
    if (!kept.isEmpty()) {
      warn(file, profile, "Its old text is commented out at its end.");
    }
  }

  /** Nothing unless the edited file reads back as exactly what is wanted. */
  @SuppressWarnings("unchecked") // the chip is compared
  private static <C> Optional<byte[]> edit(
      byte[] bytes, ProfileText<?> old, ProfileText<C> profile, Path file) {
    if (!old.state().chip().equals(profile.state().chip())) {
      return Optional.empty();
    }
    ProfileText<C> wanted = merge(profile, old);
    Charset charset = TextFile.charsetForEditing(bytes);
    String text = new String(bytes, charset);
    String end = text.endsWith(DOS_END) ? DOS_END : "";
    try {
      String body = text.substring(0, text.length() - end.length());
      byte[] edited =
          (ProfileUpdate.edit(body, (ProfileText<C>) old, wanted) + end).getBytes(charset);
      // The clocks and description are compared as printed, since printing rounds a clock.
      return parse(decode(file, edited))
          .filter(read -> read.state().equals(wanted.state()))
          .filter(read -> ProfilePrinter.print(read).equals(ProfilePrinter.print(wanted)))
          .map(same -> edited);
    } catch (AfeException | IllegalArgumentException | IndexOutOfBoundsException e) {
      // Such as a byte-order mark between two quotes, which the reader drops and an edit cannot.
      LoggerFactory.getLogger(ProfileSaver.class).debug("{} cannot be edited", file, e);
      return Optional.empty();
    }
  }

  /**
   * The profile, with the description, coupling, sensor and clocks of an old one for its chip where
   * it has none.
   */
  private static <C> ProfileText<C> merge(ProfileText<C> profile, ProfileText<?> old) {
    if (!old.state().chip().equals(profile.state().chip())) {
      return profile;
    }
    return ProfileText.of(
        profile.state(),
        profile.clocks().orElse(old.clocks()),
        profile.coupling().or(old::coupling),
        profile.sensor().or(old::sensor),
        profile.description().isEmpty() ? old.description() : profile.description());
  }

  /**
   * The old lines as comments. Of a file that we wrote and nobody edited, only the description,
   * coupling and clocks are kept, and only once, so that saving for two chips in turn does not make
   * it grow.
   */
  private static List<String> commentedOut(Source source, Optional<ProfileText<?>> old) {
    if (source.text().isBlank()) {
      return List.of();
    }
    List<String> lines = source.text().lines().filter(line -> !line.equals(KEPT_HEADING)).toList();
    Set<String> ours = new HashSet<>();
    old.ifPresent(read -> ProfilePrinter.print(read).lines().forEach(ours::add));
    boolean unedited =
        lines.stream().allMatch(line -> ours.contains(line) || line.startsWith(KEPT));
    Set<String> present = new HashSet<>(lines);
    return lines.stream()
        .filter(
            line ->
                !unedited
                    || line.startsWith(KEPT)
                    || (line.matches(
                            "(description|coupling|mclk|pixel_rate|name|pixels|dark|picture|row_spacing)"
                                + " = .*")
                        && !present.contains(commentedOut(line))))
        .map(ProfileSaver::commentedOut)
        .toList();
  }

  private static String commentedOut(String line) {
    return line.startsWith(KEPT) ? line : line.isEmpty() ? KEPT : KEPT + " " + line;
  }

  /** For a file that cannot become comments, since it is not text or is too large. */
  private static void saveAfterCopying(ProfileText<?> profile, Path file) throws IOException {
    Path copy = file.resolveSibling(file.getFileName() + ".old");
    for (int n = 2; Files.exists(copy, LinkOption.NOFOLLOW_LINKS); n++) {
      copy = file.resolveSibling(file.getFileName() + ".old" + n);
    }
    Files.copy(file, copy);
    AtomicFile.write(file, ProfilePrinter.print(profile));
    warn(file, profile, "Its old contents are in " + copy + ".");
  }

  private static void warn(Path file, ProfileText<?> profile, String where) {
    LoggerFactory.getLogger(ProfileSaver.class)
        .warn(
            "{} could not be updated as a profile for the {}, so it was written afresh. {}",
            file,
            profile.state().chip(),
            where);
  }

  private static Source decode(Path file, byte[] bytes) {
    return new Source(file.toString(), TextFile.decode(file.toString(), bytes, Source.LIMIT));
  }

  private static Optional<ProfileText<?>> parse(Source source) {
    try {
      return Optional.of(new ProfileParser(source).parse());
    } catch (AfeException notAProfile) {
      return Optional.empty();
    }
  }
}
