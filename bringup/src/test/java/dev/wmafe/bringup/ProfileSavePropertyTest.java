package dev.wmafe.bringup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random states saved over random profiles, whole or mangled. */
class ProfileSavePropertyTest {
  private static final Pattern NOTE = Pattern.compile("note\\d+");

  @TempDir Path folder;

  @Test
  void theFileGivesTheNewStateAndKeepsEveryComment() throws IOException {
    int runs = Integer.getInteger("wmafe.profiles", 200);
    int edited = 0;
    for (int seed = 0; seed < runs; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Chip<?> chip = Chips.all().get(random.nextInt(Chips.all().size()));
      String text = randomProfile(chip, random);
      text = seed % 3 == 0 ? Mangler.mangle(text, random) : text;
      try {
        edited += saveOver(text, chip, random) ? 1 : 0;
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed " + seed + ":\n" + text, e);
      }
    }
    assertThat(edited).as("runs over a valid profile").isBetween(runs / 2, runs - runs / 10);
  }

  private <C> boolean saveOver(String text, Chip<C> chip, Random random) throws IOException {
    Path file = Files.writeString(folder.resolve("board.toml"), text);
    Optional<Profile<C>> old = read(file, chip);
    if (old.isPresent()) {
      Profile.of(old.get().state(), old.get().clocks()).save(file);
      assertThat(withoutWarnings(Files.readString(file))).isEqualTo(text);
    }
    Snapshot<C> state = changed(old.map(Profile::state).orElse(chip.defaults()), random);
    Profile.of(state, Clocks.UNKNOWN).save(file);
    String saved = Files.readString(file);
    Profile<?> read = Profile.read(file);
    assertThat(read.state()).isEqualTo(state);
    assertThat(notes(saved)).isEqualTo(notes(text));
    assertThat(saved.contains("#|")).as(saved).isEqualTo(old.isEmpty() && !text.isBlank());
    assertThat(read.clocks()).isEqualTo(old.map(Profile::clocks).orElse(Clocks.UNKNOWN));
    assertThat(read.description()).isEqualTo(old.map(Profile::description).orElse(""));
    assertThat(saved.split("# Needs ", -1)).hasSize(1 + state.errors(read.clocks()).size());
    Profile.of(state, Clocks.UNKNOWN).save(file);
    assertThat(Files.readString(file)).isEqualTo(saved);
    return old.isPresent();
  }

  private static <C> Optional<Profile<C>> read(Path file, Chip<C> chip) {
    try {
      return Optional.of(Profile.read(file).forChip(chip));
    } catch (AfeException refused) {
      return Optional.empty();
    }
  }

  private static String withoutWarnings(String text) {
    return text.replaceAll("# Needs .*\\R", "");
  }

  private static List<String> notes(String text) {
    return NOTE.matcher(text).results().map(MatchResult::group).toList();
  }

  private static <C> Snapshot<C> changed(Snapshot<C> start, Random random) {
    Snapshot<C> state = start;
    int oneIn = 1 + random.nextInt(8);
    int[] bytes = {0, 1, random.nextInt(256), random.nextInt(256)};
    for (Frame.Write write : start.writes()) {
      if (random.nextInt(oneIn) == 0) {
        state = state.withRegister(write.address(), bytes[random.nextInt(bytes.length)]);
      }
    }
    return state;
  }

  /** Any of the fields and registers, in any of TOML's three forms, with comments among them. */
  private static <C> String randomProfile(Chip<C> chip, Random random) {
    Snapshot<C> state = changed(chip.defaults(), random);
    List<String> fields = new ArrayList<>();
    for (Field<? super C, ?> field : chip.fields()) {
      if (field instanceof Field.Writable
          && random.nextInt(field instanceof Field.Broadcast ? 2 : 4) == 0) {
        Field.Stored<? super C, ?> stored = chip.storedFields(field).get(0);
        String key = pick(random, "%s", "\"%s\"", "'%s'").formatted(field.name());
        boolean byCode = state.text(stored).contains("(") || random.nextInt(3) == 0;
        fields.add(
            (random.nextBoolean() ? key : key.toLowerCase(Locale.ROOT))
                + pick(random, " = ", "=", "\t=\u00A0")
                + (byCode
                    ? pick(random, "%d", "0x%x", "0o%o", "'%d'").formatted(state.code(stored))
                    : pick(random, "\"%s\"", "'%s'", "'''%s'''").formatted(state.text(stored))));
      }
    }
    List<String> registers = new ArrayList<>();
    for (Frame.Write write : state.writes()) {
      if (random.nextInt(6) == 0) {
        registers.add("0x%02X = 0x%02X".formatted(write.address(), write.data()));
      }
    }
    List<String> top = new ArrayList<>(List.of("chip = \"" + chip + "\""));
    top.add(pick(random, "", "description = 'a # b'", "description = \"\"\"\n[x]\n\\\"\"\"\""));
    List<String> sections = new ArrayList<>();
    addTable("fields", fields, top, sections, random);
    addTable("registers", registers, top, sections, random);
    addTable(
        "clock",
        new ArrayList<>(
            List.of("mclk = '24MHz'", "pixel_rate = '4MHz'").subList(0, random.nextInt(3))),
        top,
        sections,
        random);
    Collections.shuffle(top, random);
    top.addAll(sections);
    StringBuilder text = new StringBuilder(pick(random, "", "\uFEFF"));
    for (String line : top) {
      String note = "# note" + text.length() + pick(random, "", " it's \"", " = [{");
      text.append(pick(random, "", "", "  ", "\n", note + "\n")).append(line);
      text.append(pick(random, "", " " + note, "     " + note)).append('\n');
    }
    text.setLength(text.length() - random.nextInt(2));
    return text.toString().replace("\n", pick(random, "\n", "\n", "\r\n", "\r"));
  }

  private static void addTable(
      String name, List<String> pairs, List<String> top, List<String> sections, Random random) {
    Collections.shuffle(pairs, random);
    switch (random.nextInt(4)) {
      case 0 -> top.add(name + " = { " + String.join(", ", pairs) + " }");
      case 1 -> pairs.forEach(pair -> top.add(name + "." + pair));
      default -> {
        sections.add(pick(random, "[%s]", "[ '%s' ]").formatted(name));
        sections.addAll(pairs);
      }
    }
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
