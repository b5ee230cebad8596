package dev.wmafe.imaging.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.imaging.Targets;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Names;
import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Charts, one above another, in one PNG. */
public final class Sheet {
  private static final int WIDTH = 1000;
  private static final int PANEL_HEIGHT = 330;
  private static final int MOST_BINS = 256;
  private static final Color INK = new Color(0x333333);

  private final List<XYChart> charts = new ArrayList<>();

  private Sheet() {}

  public static void draw(Path png, Consumer<Sheet> contents) {
    BufferedImage image = paint(png.toString(), contents);
    AtomicFile.write(png, temporary -> ImageIO.write(image, "png", temporary.toFile()));
  }

  /** Messages call the picture {@code name}. */
  public static BufferedImage paint(String name, Consumer<Sheet> contents) {
    BufferedImage image;
    try {
      Sheet sheet = new Sheet();
      contents.accept(sheet);
      image =
          new BufferedImage(WIDTH, PANEL_HEIGHT * sheet.charts.size(), BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = image.createGraphics();
      for (XYChart chart : sheet.charts) {
        chart.paint(graphics, WIDTH, PANEL_HEIGHT);
        graphics.translate(0, PANEL_HEIGHT);
      }
      graphics.dispose();
    } catch (LinkageError | InternalError | AWTError e) {
      throw new AfeException(
          AfeException.Kind.FILE,
          "Cannot draw "
              + name
              + ": this Java has no graphics or fonts. On Debian, install libfreetype6, fontconfig"
              + " and fonts-dejavu-core.",
          e);
    }
    return image;
  }

  public Panel panel(String title, String across, String up) {
    XYChart chart = new XYChart(WIDTH, PANEL_HEIGHT);
    chart.setTitle(title);
    chart.setXAxisTitle(across);
    chart.setYAxisTitle(up);
    XYStyler style = chart.getStyler();
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    style
        .setChartBackgroundColor(Color.WHITE)
        .setChartFontColor(INK)
        .setLegendBorderColor(Color.WHITE);
    style
        .setChartTitleFont(font.deriveFont(Font.BOLD, 15f))
        .setLegendFont(font)
        .setDecimalPattern("0");
    style.setAxisTitleFont(font).setAxisTickLabelsFont(font).setLocale(Locale.ROOT);
    style.setPlotGridLinesColor(new Color(0xE4E4E4)).setPlotGridLinesStroke(new BasicStroke(1));
    charts.add(chart);
    return new Panel(chart);
  }

  /** One chart. */
  public static final class Panel {
    private final XYChart chart;

    private Panel(XYChart chart) {
      this.chart = chart;
    }

    public void line(Optional<Colour> colour, int[] codes) {
      add(
          colour,
          IntStream.range(0, codes.length).asDoubleStream().toArray(),
          Arrays.stream(codes).asDoubleStream().toArray());
    }

    /** Measured points, joined. */
    public void curve(
        String name, Optional<Colour> colour, double[] across, double[] up, boolean marked) {
      chart.getStyler().setDecimalPattern("0.###").setMarkerSize(5);
      Color ink = colour.map(Panel::inkOf).orElse(INK);
      XYSeries series = chart.addSeries(name, across, up);
      series.setMarker(marked ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE).setMarkerColor(ink);
      series.setLineStyle(SeriesLines.SOLID).setLineWidth(1.2f).setLineColor(ink);
    }

    public void histogram(Optional<Colour> colour, long[] counts, int lowest, int highest) {
      int codesPerBin = (highest - lowest) / MOST_BINS + 1;
      // An empty bin at each end closes the outline.
      double[] bins = new double[(highest - lowest) / codesPerBin + 3];
      for (int code = lowest; code <= highest; code++) {
        bins[1 + (code - lowest) / codesPerBin] += (double) counts[code];
      }
      double[] edges =
          IntStream.range(0, bins.length)
              .mapToDouble(bin -> lowest + (bin - 1.0) * codesPerBin)
              .toArray();
      add(colour, edges, bins).setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step);
    }

    public void targets(Targets targets, int pixels, int highestCode) {
      chart.getStyler().setYAxisMin(0.0).setYAxisMax((double) highestCode);
      for (int code : List.of(targets.white(), targets.black())) {
        String name = (code == targets.white() ? "white " : "black ") + code;
        XYSeries series =
            chart.addSeries(name, new double[] {0, pixels - 1.0}, new double[] {code, code});
        series
            .setMarker(SeriesMarkers.NONE)
            .setLineColor(INK)
            .setLineStyle(SeriesLines.DASH_DASH)
            .setLineWidth(1);
      }
    }

    private XYSeries add(Optional<Colour> colour, double[] across, double[] up) {
      // Given evenly spaced points, XChart puts its ticks on them and not on round numbers.
      double[] uneven =
          DoubleStream.concat(
                  Arrays.stream(across), DoubleStream.of(across[across.length - 1] + 0.01))
              .toArray();
      double[] values =
          DoubleStream.concat(Arrays.stream(up), DoubleStream.of(up[up.length - 1])).toArray();
      XYSeries series = chart.addSeries(colour.map(Names::of).orElse("mono"), uneven, values);
      series.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.SOLID).setLineWidth(1.2f);
      series.setLineColor(colour.map(Panel::inkOf).orElse(INK));
      return series;
    }

    private static Color inkOf(Colour colour) {
      return new Color(
          switch (colour) {
            case RED -> 0xD1352B;
            case GREEN -> 0x1E9650;
            case BLUE -> 0x2563D9;
          });
    }
  }
}
