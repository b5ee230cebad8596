package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Chip;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.converter.Pinout;
import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.transport.Port;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Keeps the wiring diagram equal to the pin tables. Run with -Dwmafe.updateDocs to redraw it. */
class WiringDiagramTest {
  private static final Path DIAGRAM = Path.of("../docs/images/wiring.svg");
  private static final int WIDTH = 820;
  private static final int ROW = 34;
  private static final int BRIDGE_EDGE = 130;
  private static final int CHIP_EDGE = 560;
  private static final int MIDDLE = (BRIDGE_EDGE + CHIP_EDGE) / 2;

  private enum Link {
    PLAIN,
    SERIES_RESISTOR,
    PULL_DOWN,
    /** A short stub at the chip, with no wire to the bridge. */
    STUB
  }

  private record Wire(String bridgePin, Link link, String note, int number, String chipPin) {}

  private final StringBuilder svg = new StringBuilder();

  @Test
  void theDiagramIsWhatThePinTablesSay() throws IOException {
    Map<Pinout, List<String>> packages = new LinkedHashMap<>();
    for (Chip<?> chip : Chips.all()) {
      packages.computeIfAbsent(Pinout.of(chip), pins -> new ArrayList<>()).add(chip.name());
    }
    int top = 16;
    for (Map.Entry<Pinout, List<String>> each : packages.entrySet()) {
      top = panel(top, String.join(", ", each.getValue()), wires(each.getKey())) + 24;
    }
    String picture =
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" font-family="sans-serif" font-size="14">
        <!-- Generated from the pin tables by WiringDiagramTest. -->
        <rect width="%1$d" height="%2$d" fill="white"/>
        %3$s</svg>
        """
            .formatted(WIDTH, top - 8, svg);
    if (System.getProperty("wmafe.updateDocs") != null) {
      Files.writeString(DIAGRAM, picture);
    }
    assertThat(DIAGRAM).as("run with -Dwmafe.updateDocs to redraw it").hasContent(picture);
  }

  private static List<Wire> wires(Pinout pins) {
    String sen = PinMap.name(new PinMap(Port.parse("ft232h:"), 16).sen());
    List<Wire> wires = new ArrayList<>();
    wires.add(new Wire(PinMap.name(0), Link.PLAIN, "", pins.sck(), "SCK"));
    wires.add(new Wire(PinMap.name(1), Link.PLAIN, "", pins.sdi(), "SDI"));
    pins.sdo()
        .map(
            pin ->
                new Wire(
                    PinMap.name(2),
                    Link.SERIES_RESISTOR,
                    "470 Ω to 1 kΩ",
                    pin.number(),
                    pin.name() + "/SDO"))
        .ifPresent(wires::add);
    wires.add(new Wire(sen, Link.PULL_DOWN, "10 kΩ", pins.sen(), "SEN"));
    wires.add(new Wire("GND", Link.PLAIN, "", pins.ground(), "DGND"));
    pins.oeb().ifPresent(number -> wires.add(new Wire("", Link.STUB, "ground", number, "OEB")));
    pins.clamp()
        .map(
            pin ->
                new Wire(
                    "",
                    Link.STUB,
                    pin.name().equals("RSMP")
                        ? "ground for a CIS, the reset pulse for a CCD"
                        : "ground for a CIS, DVDD2 to clamp a CCD",
                    pin.number(),
                    pin.name()))
        .ifPresent(wires::add);
    wires.add(new Wire("", Link.STUB, "3.3 V from the board", pins.ioSupply(), "DVDD2"));
    return wires;
  }

  /** Returns the panel's bottom. */
  private int panel(int top, String chips, List<Wire> wires) {
    int y = top + 20;
    int bridgeBottom = 0;
    int start = svg.length();
    for (Wire wire : wires) {
      y += ROW;
      draw(wire, y);
      y += wire.link() == Link.PULL_DOWN ? ROW : 0;
      bridgeBottom = wire.link() == Link.STUB ? bridgeBottom : y + 20;
    }
    svg.insert(start, box(16, top, BRIDGE_EDGE - 16, bridgeBottom - top, "#e8f0fa"));
    svg.insert(start, box(CHIP_EDGE, top, WIDTH - 16 - CHIP_EDGE, y + 20 - top, "#f4f0e4"));
    svg.append("<g font-weight=\"bold\">\n");
    text((16 + BRIDGE_EDGE) / 2, top + 22, "middle", "FT232H");
    text((CHIP_EDGE + WIDTH - 16) / 2, top + 22, "middle", chips);
    svg.append("</g>\n");
    return y + 20;
  }

  private void draw(Wire wire, int y) {
    boolean stub = wire.link() == Link.STUB;
    line("M%d %dH%d".formatted(stub ? CHIP_EDGE - 50 : BRIDGE_EDGE, y, CHIP_EDGE));
    text(CHIP_EDGE - 6, y - 5, "end", Integer.toString(wire.number()));
    text(CHIP_EDGE + 10, y + 5, "start", wire.chipPin());
    text(
        stub ? CHIP_EDGE - 58 : BRIDGE_EDGE - 10,
        y + 5,
        "end",
        stub ? wire.note() : wire.bridgePin());
    if (wire.link() == Link.SERIES_RESISTOR) {
      svg.append(box(MIDDLE - 20, y - 6, 40, 12, "white"));
      text(MIDDLE, y - 11, "middle", wire.note());
    } else if (wire.link() == Link.PULL_DOWN) {
      // It ends on the ground wire, two rows down.
      line("M%d %dv%d".formatted(MIDDLE, y, 2 * ROW));
      svg.append(box(MIDDLE - 6, y + ROW - 20, 12, 40, "white"));
      for (int end : List.of(y, y + 2 * ROW)) {
        svg.append("<circle cx=\"%d\" cy=\"%d\" r=\"3.5\"/>\n".formatted(MIDDLE, end));
      }
      text(MIDDLE + 14, y + ROW + 5, "start", wire.note());
    }
  }

  private static String box(int x, int y, int width, int height, String fill) {
    return "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\" stroke=\"black\"/>\n"
        .formatted(x, y, width, height, fill);
  }

  private void line(String path) {
    svg.append("<path d=\"%s\" stroke=\"black\" stroke-width=\"1.5\"/>\n".formatted(path));
  }

  private void text(int x, int y, String anchor, String words) {
    svg.append(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n".formatted(x, y, anchor, words));
  }
}
