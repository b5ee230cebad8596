package dev.wmafe.imaging.internal.files;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds the channels asked for among any number of wires, in constant memory. */
final class ChannelFinder {
  /** This many wires are kept for messages, and as many again that resemble a channel. */
  private static final int KEPT = 256;

  private final String file;
  private final List<String> channels;
  private final Map<String, String> renamed;
  private final List<ChannelName> names = new ArrayList<>();
  private final List<Wire> kept = new ArrayList<>();
  private long wires;

  ChannelFinder(String file, List<String> channels, Map<String, String> renamed) {
    this.file = file;
    this.channels = channels;
    this.renamed = renamed;
    for (String channel : channels) {
      names.add(
          new ChannelName(renamed.getOrDefault(channel, channel), renamed.containsKey(channel)));
    }
  }

  void offer(Wire wire) {
    if (wire.stem().isEmpty()) {
      return;
    }
    String leaf = Wire.leaf(Wire.key(wire.stem()));
    for (ChannelName name : names) {
      name.offer(wire, leaf);
    }
    wires++;
    if (kept.size() < KEPT
        || (kept.size() < 2 * KEPT && channels.stream().anyMatch(leaf::contains))) {
      kept.add(wire);
    }
  }

  /** For each channel, the one or more bits that its name may mean. */
  List<List<Wire.Bit>> candidates() {
    for (int channel = 0; channel < names.size(); channel++) {
      ChannelName name = names.get(channel);
      if (name.fits().isEmpty()) {
        ChannelAdvice advice = advice();
        throw AfeException.invalid(
            file
                + " has no channel '"
                + Names.printable(name.text)
                + "'. It has "
                + advice.wires()
                + ". "
                + advice.mapping());
      }
      if (name.fits().size() > ChannelName.MOST_FITS) {
        throw ambiguous(channel);
      }
    }
    return fits();
  }

  /** For each channel, the only bit that its name may mean. */
  List<Wire.Bit> oneEach() {
    List<Wire.Bit> bits = new ArrayList<>();
    for (List<Wire.Bit> fits : candidates()) {
      if (fits.size() > 1) {
        throw ambiguous(bits.size());
      }
      bits.add(fits.get(0));
    }
    return bits;
  }

  AfeException ambiguous(int channel) {
    ChannelName name = names.get(channel);
    ChannelAdvice advice = advice();
    return AfeException.invalid(
        file
            + " has "
            + (name.fits().size() > ChannelName.MOST_FITS
                ? "more than " + ChannelName.MOST_FITS
                : String.valueOf(name.fits().size()))
            + " channels called '"
            + Names.printable(name.text)
            + "': "
            + advice.bits(name.fits())
            + ". "
            + advice.mapping());
  }

  private List<List<Wire.Bit>> fits() {
    List<List<Wire.Bit>> fits = new ArrayList<>();
    for (ChannelName name : names) {
      fits.add(name.fits());
    }
    return fits;
  }

  private ChannelAdvice advice() {
    return new ChannelAdvice(channels, renamed.keySet(), fits(), kept, wires);
  }
}
