package dev.wmafe.web.internal.api;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.Recording;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.PixelRanges;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Reply;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Lines that follow each other, and the gaps between them, as one answer. */
final class Scan implements LineListener {
  /** About 11 MB of JSON. */
  private static final int MOST_SAMPLES = 4 << 20;

  private static final int MOST_ENTRIES = 1 << 16;

  private final List<Json> entries = new ArrayList<>();
  private final Set<String> doubts = new LinkedHashSet<>();
  private final Set<String> guesses = new LinkedHashSet<>();
  private long accounted;
  private int samples;
  private int length;

  private Scan() {}

  static Reply take(Bench<?> bench, ApiCall call) {
    Members wish =
        call.members("light", "colour", "lines", "pixels", "picture", "row_spacing", "brightness");
    Camera camera = bench.captures().requireCamera();
    return bench.captures().undisturbed(() -> new Scan().read(camera, request(camera, wish)));
  }

  private static LineRequest request(Camera camera, Members wish) {
    LineRequest plain = camera.request();
    if (wish.element("brightness").isPresent() && !camera.dimsLight()) {
      throw AfeException.invalid("This source cannot dim its light. Leave brightness out.");
    }
    LineRequest usual = wish.number("brightness").map(plain::withBrightness).orElse(plain);
    Optional<Colour> colour =
        wish.choice("colour", Colour.values()).or(new Setup<>(usual.state())::litColour);
    LineRequest request =
        usual
            .withLight(WorkEndpoints.light(wish), colour)
            .withLines(Members.required("lines", wish.whole("lines")));
    Optional<SensorLayout.Range> picture = wish.text("picture").map(PixelRanges::parse);
    if (picture.isPresent()) {
      return request.withSensor(
          SensorLayout.of(Members.required("pixels with picture", wish.whole("pixels")))
              .withPicture(picture.get().first(), picture.get().last())
              .withRowSpacing(wish.number("row_spacing").orElse(0.0).intValue()));
    }
    return wish.whole("pixels").map(request::withPixels).orElse(request);
  }

  private Reply read(Camera camera, LineRequest request) {
    camera.read(request, this);
    int columns = request.state().samplesPerPixel();
    return Reply.json(
        Json.about(request.state().chip())
            .put("pixels", length / columns)
            .put("columns", columns)
            .put("lines", entries)
            .put("ended", wantsMore() && accounted < request.lines())
            .put("doubts", doubts)
            .put("guesses", guesses));
  }

  /** Sixteen-bit words, high byte first, in base64. */
  static String base64(int[] words) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * words.length);
    Arrays.stream(words).forEach(word -> bytes.putChar((char) word));
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  @Override
  public void line(long sequence, int[] codes, int columns) {
    if (wantsMore()) {
      entries.add(new Json().put("line", sequence).put("codes", base64(codes)));
      length = codes.length;
      samples += length;
      accounted = sequence + 1;
    }
  }

  @Override
  public void lost(long sequence, OptionalLong lines, String why) {
    if (wantsMore()) {
      entries.add(new Recording.Gap(sequence, lines, why).json());
      accounted += lines.orElse(0);
    }
  }

  @Override
  public void doubt(String warning) {
    doubts.add(Wording.forCommands(warning));
  }

  @Override
  public void guessed(String warning) {
    guesses.add(Wording.forCommands(warning));
  }

  @Override
  public boolean wantsMore() {
    return samples < MOST_SAMPLES && entries.size() < MOST_ENTRIES;
  }
}
