package dev.wmafe.imaging.shared.measure;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.imaging.shared.WholeLines;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.files.TextFile;
import dev.wmafe.shared.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** Reads an EMVA 1288 descriptor file, and the images that it names. */
public final class Descriptor {
  private static final int LARGEST = 16 << 20;
  private static final int MOST_PIXELS = 1 << 25;

  /** The images under one light. A dark group has none. */
  private record Group(int line, double exposure, OptionalDouble light, List<Path> images) {
    boolean isAPair() {
      return images.size() == 2;
    }
  }

  private final Path file;
  private final List<Group> groups = new ArrayList<>();
  private int highestCode;
  private int width;
  private int height;
  private int columns;
  private int imagesRead;

  private Descriptor(Path file) {
    this.file = file;
  }

  public static Series read(Path file, DoubleConsumer progress) {
    Descriptor descriptor = new Descriptor(file);
    List<String> lines = TextFile.read(file, LARGEST).lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).replace('\u00A0', ' ').strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        descriptor.take(index + 1, line);
      }
    }
    return descriptor.series(progress);
  }

  private void take(int line, String text) {
    List<String> words = List.of(text.split("\\s+"));
    switch (words.get(0).toLowerCase(Locale.ROOT) + (words.size() - 1)) {
      case "v1" -> {}
      case "n3" ->
          size(
              line,
              number(line, words.get(1)),
              number(line, words.get(2)),
              number(line, words.get(3)));
      case "b2" ->
          groups.add(
              new Group(
                  line,
                  number(line, words.get(1)),
                  OptionalDouble.of(number(line, words.get(2))),
                  new ArrayList<>()));
      case "d1" ->
          groups.add(
              new Group(
                  line, number(line, words.get(1)), OptionalDouble.empty(), new ArrayList<>()));
      default -> {
        if (!words.get(0).equalsIgnoreCase("i") || words.size() < 2 || groups.isEmpty()) {
          throw refusal(
              line,
              Names.quote(text)
                  + " is no line of a descriptor. Those are 'v VERSION', 'n BITS WIDTH HEIGHT', 'b"
                  + " EXPOSURE PHOTONS', 'd EXPOSURE', and after either of those 'i PATH'.");
        }
        groups
            .get(groups.size() - 1)
            .images
            .add(file.resolveSibling(Names.path(text.substring(1).strip().replace('\\', '/'))));
      }
    }
  }

  private void size(int line, double bits, double across, double down) {
    if (width > 0
        || bits < 1
        || bits > 16
        || across < 1
        || down < 1
        || across * down < 2
        || across * down > MOST_PIXELS) {
      throw refusal(
          line, "Give 'n' once, with 1 to 16 bits and from 2 to " + MOST_PIXELS + " pixels.");
    }
    highestCode = (1 << (int) bits) - 1;
    width = (int) across;
    height = (int) down;
  }

  private double number(int line, String word) {
    if (!word.matches("\\d{1,18}([.,]\\d*)?([eE][-+]?\\d{1,2})?")) {
      throw refusal(line, Names.quote(word) + " is not a number of 0 or more. Correct it.");
    }
    return Double.parseDouble(word.replace(',', '.'));
  }

  private Series series(DoubleConsumer progress) {
    if (width == 0) {
      throw refusal(1, "It has no line 'n BITS WIDTH HEIGHT'. Check that it is a descriptor file.");
    }
    for (Group group : groups) {
      if (group.images.size() < 2 || Set.copyOf(group.images).size() < group.images.size()) {
        throw refusal(
            group.line,
            "This group has under two images, or one twice. Give a pair, or more for a stack.");
      }
    }
    Group litStack = stack(true);
    Group darkStack = stack(false);
    if (litStack.exposure != darkStack.exposure) {
      throw refusal(darkStack.line, "The two stacks differ in exposure. Take them at one.");
    }
    double total = groups.stream().mapToInt(group -> group.images.size()).sum();
    Runnable counted = () -> progress.accept(++imagesRead / total);
    Map<Double, List<Pair.Figures>> darks = new HashMap<>();
    List<Series.Step> steps = new ArrayList<>();
    for (Group group : groups) {
      if (group.isAPair() && group.light.isEmpty()) {
        darks.computeIfAbsent(group.exposure, first -> pair(group, counted));
      }
    }
    for (Group group : groups) {
      if (group.isAPair() && group.light.isPresent()) {
        List<Pair.Figures> dark = darks.get(group.exposure);
        if (dark == null) {
          throw refusal(group.line, "No dark pair has this exposure. Add one.");
        }
        steps.add(
            new Series.Step(group.exposure, group.light.getAsDouble(), pair(group, counted), dark));
      }
    }
    if (steps.isEmpty()) {
      throw refusal(1, "It has no lit pair of images. Add the series.");
    }
    return new Series(columns, steps, stacked(darkStack, counted), stacked(litStack, counted));
  }

  private Group stack(boolean lit) {
    List<Group> found =
        groups.stream()
            .filter(group -> !group.isAPair() && group.light.isPresent() == lit)
            .toList();
    if (found.size() != 1) {
      throw refusal(
          found.isEmpty() ? 1 : found.get(1).line,
          "A series has one "
              + (lit ? "lit" : "dark")
              + " stack of over two images, and this has "
              + found.size()
              + ". Correct it.");
    }
    return found.get(0);
  }

  private List<Pair.Figures> pair(Group group, Runnable counted) {
    char[] one = image(group.images.get(0), counted);
    char[] other = image(group.images.get(1), counted);
    return Pair.of(one, other, columns, highestCode);
  }

  private Stack stacked(Group group, Runnable counted) {
    Stack stack = new Stack();
    group.images.forEach(path -> stack.add(image(path, counted), columns));
    return stack;
  }

  private char[] image(Path path, Runnable counted) {
    Image image = new Image();
    try (Input input = Input.open(path)) {
      WholeLines lines =
          new WholeLines(
              path.toString(),
              width,
              (codes, length, given) -> {
                columns = columns == 0 ? given : columns;
                int highest = Arrays.stream(codes).max().orElse(0);
                if (given != columns || highest > highestCode || image.lines() == height) {
                  throw misfit(path);
                }
                image.add(codes, length);
              });
      PixelFiles.read(input, List.of(), false, 0xFFFF, lines, done -> {});
      lines.requireWhole();
    }
    if (image.lines() != height) {
      throw misfit(path);
    }
    counted.run();
    return image.samples();
  }

  private AfeException misfit(Path image) {
    return AfeException.invalid(
        "%s is not %d by %d pixels with codes up to %d, in the others' colours, as %s says. Check both; codes must not be scaled."
            .formatted(image, width, height, highestCode, file));
  }

  private AfeException refusal(int line, String why) {
    return AfeException.invalid(file + ":" + line + ": " + why);
  }
}
