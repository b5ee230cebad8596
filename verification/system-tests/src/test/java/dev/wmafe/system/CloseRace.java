package dev.wmafe.system;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.transport.Transports;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Closes and interrupts at random while eight threads use a device, and prints how calls ended. */
final class CloseRace {
  private CloseRace() {}

  public static void main(String[] args) throws Exception {
    Set<AfeException.Kind> endings = ConcurrentHashMap.newKeySet();
    Random random = new Random(232);
    for (int round = 0; round < 20; round++) {
      Device<Wm8199> afe = Device.reset(Wm8199.CHIP, Transports.open("ft232h:"));
      List<Thread> threads =
          Stream.generate(() -> new Thread(() -> useUntilItFails(afe, endings))).limit(8).toList();
      threads.forEach(Thread::start);
      Thread.sleep(random.nextInt(20));
      threads.get(0).interrupt();
      threads.get(0).join();
      afe.transport().close();
      for (Thread thread : threads) {
        thread.join();
      }
    }
    System.out.println(new TreeSet<>(endings));
  }

  private static void useUntilItFails(Device<Wm8199> afe, Set<AfeException.Kind> endings) {
    try {
      while (true) {
        afe.restore();
        Thread.sleep(1);
      }
    } catch (AfeException e) {
      endings.add(e.kind());
    } catch (InterruptedException e) {
      endings.add(AfeException.Kind.INTERRUPTED);
    }
  }
}
