package io.scdb.jdbc.internal.convert;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts {@code java.sql}'s dates, times and timestamps.
 *
 * <p>They count milliseconds in a calendar that is Julian before October 1582, whereas SQL's
 * calendar is Gregorian throughout. The conversions keep the date as it is written, so 1 March 1500
 * stays 1 March 1500. A calendar given by the caller supplies its time zone and nothing else.
 */
public final class LegacyDates {
  private static final int FIRST_GREGORIAN_YEAR = 1583;
  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final int LAST_YEAR = 9999;

  private LegacyDates() {}

  public static Timestamp toTimestamp(Object value, @Nullable Calendar calendar) {
    LocalDateTime local;
    if (value instanceof OffsetDateTime || value instanceof OffsetTime || Contents.isText(value)) {
      OffsetDateTime instant = Temporals.toOffsetDateTime(value, zone(calendar).toZoneId());
      if (instant.getYear() >= FIRST_GREGORIAN_YEAR) {
        return Timestamp.from(instant.toInstant());
      }
      local =
          Temporals.toLocalDateTime(
              instant, offset(zone(calendar), instant.toInstant().toEpochMilli()));
    } else {
      local = Temporals.toLocalDateTime(value, ZoneOffset.UTC);
    }
    if (calendar == null && local.getYear() >= FIRST_GREGORIAN_YEAR) {
      return Timestamp.valueOf(local);
    }
    Timestamp timestamp = new Timestamp(toMillis(local, zone(calendar)));
    timestamp.setNanos(local.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  public static Date toDate(Object value, @Nullable Calendar calendar) {
    if (calendar == null
        && value instanceof LocalDate date
        && date.getYear() >= FIRST_GREGORIAN_YEAR) {
      return Date.valueOf(date);
    }
    TimeZone zone = zone(calendar);
    return new Date(toMillis(Temporals.toLocalDate(value, zone.toZoneId()).atStartOfDay(), zone));
  }

  public static Time toTime(Object value, @Nullable Calendar calendar) {
    if (value instanceof OffsetTime time) {
      return new Time(time.atDate(LocalDate.EPOCH).toInstant().toEpochMilli());
    }
    TimeZone zone = zone(calendar);
    return new Time(
        toMillis(Temporals.toLocalTime(value, zone.toZoneId()).atDate(LocalDate.EPOCH), zone));
  }

  /**
   * Returns the parameter for a Date, Time, Timestamp or {@code java.util.Date}.
   *
   * <p>A timestamp has a local time, which a TIMESTAMP column wants, and an instant, which a zoned
   * column wants. Usually the default zone leads from the one to the other. Where it does not, the
   * parameter is text that holds both, and the column takes what it needs.
   */
  public static Object toParameter(java.util.Date value, @Nullable Calendar calendar) {
    OffsetDateTime written = toOffsetDateTime(value, calendar);
    if (value instanceof Date) {
      return written.toLocalDate();
    } else if (value instanceof Time) {
      return written.toLocalTime();
    }
    LocalDateTime local = written.toLocalDateTime();
    List<ZoneOffset> offsets = ZoneId.systemDefault().getRules().getValidOffsets(local);
    boolean plain = offsets.size() == 1 && offsets.get(0).equals(written.getOffset());
    if (plain || local.getYear() < 1 || local.getYear() > LAST_YEAR) {
      return local;
    }
    String offset =
        written.getOffset().equals(ZoneOffset.UTC) ? "+00:00" : written.getOffset().getId();
    return local.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(local) + offset;
  }

  /** Returns the date and time as they are written in a zone, with that zone's offset. */
  @SuppressWarnings("JavaUtilDate") // JDBC's classes extend it.
  static OffsetDateTime toOffsetDateTime(java.util.Date value, @Nullable Calendar calendar) {
    TimeZone zone = zone(calendar);
    long millis = value.getTime();
    int nanos =
        value instanceof Timestamp timestamp
            ? timestamp.getNanos()
            : Math.floorMod(millis, 1000) * NANOS_PER_MILLI;
    ZoneOffset offset = offset(zone, millis);
    LocalDateTime local = LocalDateTime.ofEpochSecond(Math.floorDiv(millis, 1000), nanos, offset);
    if (local.getYear() < FIRST_GREGORIAN_YEAR) {
      Calendar julian = new GregorianCalendar(zone, Locale.ROOT);
      julian.setTimeInMillis(millis);
      // 29 February 1500 exists only in the Julian calendar, and becomes 1 March.
      LocalDate date =
          LocalDate.of(julian.get(Calendar.YEAR), julian.get(Calendar.MONTH) + 1, 1)
              .with(ChronoField.ERA, julian.get(Calendar.ERA))
              .plusDays(julian.get(Calendar.DAY_OF_MONTH) - 1L);
      local = local.with(date);
    }
    return local.atOffset(offset);
  }

  private static long toMillis(LocalDateTime local, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
    calendar.clear();
    calendar.set(Calendar.ERA, local.get(ChronoField.ERA));
    calendar.set(
        local.get(ChronoField.YEAR_OF_ERA),
        local.getMonthValue() - 1,
        local.getDayOfMonth(),
        local.getHour(),
        local.getMinute(),
        local.getSecond());
    return calendar.getTimeInMillis() + local.get(ChronoField.MILLI_OF_SECOND);
  }

  /** Unlike a ZoneId, a TimeZone knows no local mean time before 1900. */
  private static ZoneOffset offset(TimeZone zone, long millis) {
    return ZoneOffset.ofTotalSeconds(zone.getOffset(millis) / 1000);
  }

  private static TimeZone zone(@Nullable Calendar calendar) {
    return calendar == null ? TimeZone.getDefault() : calendar.getTimeZone();
  }
}
