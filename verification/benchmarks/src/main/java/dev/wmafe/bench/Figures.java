package dev.wmafe.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints every figure in docs/performance.md, or the sections that are named. */
public final class Figures {
  private Figures() {}

  /** Runs from the root of the checkout. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Map<String, Runnable> sections = new LinkedHashMap<>();
    sections.put("wire", DriverFigures::wire);
    sections.put("host", DriverFigures::host);
    sections.put("start", DriverFigures::start);
    sections.put("python", DriverFigures::python);
    sections.put("convert", ImagingFigures::convert);
    sections.put("decode", ImagingFigures::decode);
    sections.put("fifo", StreamFigures::fifo);
    sections.put("paced", StreamFigures::paced);
    sections.put("bridge", StreamFigures::bridge);
    sections.put("scenes", DecodeTrial::print);
    sections.put("readers", ReaderFigures::readers);
    sections.put("correct", ReaderFigures::correct);
    sections.put("calibrate", ImagingFigures::calibrate);
    sections.put("tolerance", ImagingFigures::tolerance);
    if (!sections.keySet().containsAll(List.of(args))) {
      System.err.println("The sections are " + String.join(", ", sections.keySet()) + ".");
      System.exit(2);
    }
    sections.forEach(
        (name, section) -> {
          if (args.length == 0 || List.of(args).contains(name)) {
            System.out.println("== " + name);
            section.run();
          }
        });
  }
}
