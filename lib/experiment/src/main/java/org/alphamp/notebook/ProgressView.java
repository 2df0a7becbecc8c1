package org.alphamp.notebook;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import org.alphamp.experiment.Progress;
import org.alphamp.experiment.Progress.State;
import org.alphamp.internal.Task;
import org.alphamp.internal.Text;

/** A report as a bar. A sweep that has ended leaves one quiet line, and a task leaves nothing. */
final class ProgressView {
  private ProgressView() {}

  static Output of(Progress progress) {
    return line(
        progress.state() == State.RUNNING ? bar(progress.fraction()) : "",
        progress.label() + ": " + status(progress));
  }

  static Output of(Task.Report report) {
    return report.running()
        ? line(bar(report.share()), report.name() + ": " + time(report.elapsed()) + " so far")
        : Output.html("", "");
  }

  /** With the time of day, because a page that is loaded again gets no more reports. */
  private static String bar(double share) {
    return Text.format(
        "<progress value=\"%.3f\" style=\"width:16em;vertical-align:middle\"></progress>"
            + " <small style=\"opacity:0.7\">as of %tT,</small> ",
        share, LocalTime.now(ZoneId.systemDefault()));
  }

  private static Output line(String bar, String text) {
    return Output.html(
        Text.format(
            "<div>%s<small style=\"opacity:0.7\">%s</small></div>", bar, Output.escape(text)),
        text);
  }

  private static String status(Progress progress) {
    long fresh = progress.trials() - progress.resumedTrials();
    String work =
        Text.format("%,d trial%s in %s", fresh, fresh == 1 ? "" : "s", time(progress.elapsed()));
    if (progress.resumedTrials() != 0) {
      work = Text.format("resumed after %,d saved trials, then %s", progress.resumedTrials(), work);
    }
    return switch (progress.state()) {
      case RUNNING ->
          work + progress.remaining().map(t -> ", about " + time(t) + " left").orElse("");
      case DONE -> work;
      case INTERRUPTED -> work + ", and stopped. Run lastCurves() for what it has so far.";
    };
  }

  private static String time(Duration duration) {
    long seconds = Math.max(1, duration.toSeconds());
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? Text.format("%d min %d s", seconds / 60, seconds % 60)
        : Text.format("%d h %d min", seconds / 3600, seconds / 60 % 60);
  }
}
