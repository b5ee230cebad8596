package dev.wmafe.web.internal.api;

import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.pixels.Light;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.picture.Lines;
import dev.wmafe.web.internal.picture.Picture;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/** The live picture, which all clients share. */
final class PictureEndpoints {
  private static final String FLAT = "flat";

  private final Bench<?> bench;

  /** Only the thread that captures replaces them. */
  private volatile Lines lines;

  PictureEndpoints(Bench<?> bench) {
    this.bench = bench;
    lines = Lines.none(bench.chip().defaults());
  }

  List<Endpoint> all() {
    return List.of(
        Endpoint.of("POST picture", Endpoint.Turn.CAMERA, this::extend, FLAT),
        Endpoint.of("GET picture", Endpoint.Turn.NONE, call -> show(call.flag(FLAT, false)), FLAT),
        Endpoint.of("GET picture.png", Endpoint.Turn.NONE, this::png, FLAT));
  }

  private Reply extend(ApiCall call) {
    boolean flat = call.flag(FLAT, false);
    Light light = WorkEndpoints.light(call.members("light"));
    Camera camera = bench.captures().requireCamera();
    lines = lines.followedBy(bench.captures().undisturbed(() -> Lines.read(camera, light)));
    return show(flat);
  }

  private Reply show(boolean flat) {
    return Reply.json(
        new Picture(lines, bench.references(), flat)
            .json(bench.board().state().registers(bench.chip())));
  }

  /** A file has no place to say that it is not flat after all. */
  private Reply png(ApiCall call) {
    boolean flat = call.flag(FLAT, false);
    Picture picture = new Picture(lines, bench.references(), flat);
    if (flat) {
      picture.requireFlat();
    }
    return new Reply(HttpStatus.OK_200, Reply.PNG, picture.png(), Map.of());
  }
}
