package dev.wmafe.web.internal.api;

import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.pixels.Light;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.picture.Lines;
import dev.wmafe.web.internal.picture.Picture;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/**
 * The live pictures. Each client names its own, so that none changes what another has paused on.
 */
final class PictureEndpoints {
  private static final String FLAT = "flat";
  private static final String OWNER = "owner";
  private static final int MOST_KEPT = 4;

  private final Bench<?> bench;

  /** The one that was used last comes last. */
  private final Map<String, Lines> byOwner = new LinkedHashMap<>(MOST_KEPT, 1, true);

  PictureEndpoints(Bench<?> bench) {
    this.bench = bench;
  }

  List<Endpoint> all() {
    return List.of(
        Endpoint.of(
            "POST picture",
            Endpoint.Turn.CAMERA,
            WorkEndpoints.yielding(bench, this::extend),
            FLAT,
            OWNER,
            WorkEndpoints.YIELD_LAMP),
        Endpoint.of("GET picture", Endpoint.Turn.NONE, this::show, FLAT, OWNER),
        Endpoint.of("GET picture.png", Endpoint.Turn.NONE, this::png, FLAT, OWNER));
  }

  private synchronized Lines linesOf(ApiCall call) {
    return byOwner.getOrDefault(
        call.parameter(OWNER).orElse(""), Lines.none(bench.chip().defaults()));
  }

  private synchronized void keep(ApiCall call, Lines lines) {
    byOwner.put(call.parameter(OWNER).orElse(""), lines);
    if (byOwner.size() > MOST_KEPT) {
      byOwner.remove(byOwner.keySet().iterator().next());
    }
  }

  private Reply extend(ApiCall call) {
    Light light = WorkEndpoints.light(call.members("light"));
    Camera camera = bench.captures().requireCamera();
    Lines read = bench.captures().undisturbed(() -> Lines.read(camera, light));
    // A recording starts from its top each time.
    keep(call, camera.isLive() ? linesOf(call).followedBy(read) : read);
    return show(call);
  }

  private Picture picture(ApiCall call) {
    return new Picture(linesOf(call), bench.references(), call.flag(FLAT, false));
  }

  private Reply show(ApiCall call) {
    return Reply.json(picture(call).json(bench.board().state().registers(bench.chip())));
  }

  /** A file has no place to say that it is not flat after all. */
  private Reply png(ApiCall call) {
    Picture picture = picture(call);
    if (call.flag(FLAT, false)) {
      picture.requireFlat();
    }
    return new Reply(HttpStatus.OK_200, Reply.PNG, picture.png(), Map.of());
  }
}
