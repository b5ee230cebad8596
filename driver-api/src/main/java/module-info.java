/** The typed register API, and the interface that transports implement. */
module dev.wmafe {
  requires static org.jspecify;
  requires org.slf4j;

  exports dev.wmafe;
  exports dev.wmafe.chips;
  exports dev.wmafe.modes;
  exports dev.wmafe.pixels;
  exports dev.wmafe.transport;
  exports dev.wmafe.internal.support to
      dev.wmafe.bringup,
      dev.wmafe.ft232h,
      dev.wmafe.imaging,
      dev.wmafe.mock,
      dev.wmafe.serial;

  uses dev.wmafe.transport.TransportProvider;
}
