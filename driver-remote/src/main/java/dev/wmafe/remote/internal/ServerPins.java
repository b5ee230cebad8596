package dev.wmafe.remote.internal;

import com.google.gson.JsonObject;
import dev.wmafe.AfeException;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Gpio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;

/** The spare pins of the server's bridge. */
final class ServerPins implements Gpio, PinSequencer {
  /** Keeps a request under the server's limits of size and of steps. */
  private static final int MOST_STEPS = 4_000_000;

  private static final int MOST_RUNS = 1000;

  private final ServerTransport server;
  private final List<String> names;

  ServerPins(ServerTransport server, List<String> names) {
    this.server = server;
    this.names = names;
  }

  @Override
  public List<String> pins() {
    return names;
  }

  @Override
  public void set(String pin, boolean high) {
    put(pin, high ? "1" : "0");
  }

  @Override
  public void release(String pin) {
    put(pin, "in");
  }

  @Override
  public boolean get(String pin) {
    JsonObject levels = server.ask("GET", path(pin), null).getAsJsonObject("pins");
    return levels.asMap().values().iterator().next().getAsInt() != 0;
  }

  /** The clock pauses between requests. */
  @Override
  public void play(Wires wires, Iterator<Run> runs, IntConsumer samples) {
    List<Run> batch = new ArrayList<>();
    long steps = 0;
    while (runs.hasNext()) {
      Run run = runs.next();
      for (int left = run.times(); left > 0; ) {
        int times = (int) Math.min(left, (MOST_STEPS - steps) / run.steps().length);
        batch.add(new Run(run.steps(), times));
        steps += (long) times * run.steps().length;
        left -= times;
        if (left > 0 || batch.size() == MOST_RUNS) {
          send(wires, batch, samples);
          steps = 0;
        }
      }
    }
    send(wires, batch, samples);
  }

  private void send(Wires wires, List<Run> batch, IntConsumer samples) {
    JsonObject answer = server.ask("POST", "sequences", Messages.sequence(wires, batch));
    batch.clear();
    Arrays.stream(Messages.words(answer.get("samples"))).forEach(samples);
  }

  private void put(String pin, String level) {
    JsonObject body = new JsonObject();
    body.addProperty("level", level);
    server.ask("PUT", path(pin), body);
  }

  private String path(String pin) {
    if (!pin.matches("\\w[\\w.-]*")) {
      throw AfeException.invalid(
          Names.quote(pin) + " is not a spare pin. Choose from " + String.join(", ", names) + ".");
    }
    return "pins/" + pin;
  }
}
