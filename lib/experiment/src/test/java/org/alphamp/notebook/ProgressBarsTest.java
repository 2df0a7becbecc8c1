package org.alphamp.notebook;

import static org.alphamp.experiment.Progress.State.DONE;
import static org.alphamp.experiment.Progress.State.INTERRUPTED;
import static org.alphamp.experiment.Progress.State.RUNNING;
import static org.alphamp.notebook.RecordingKernel.form;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishDisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishUpdateDisplayData;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.alphamp.experiment.Progress.State;
import org.alphamp.experiment.Reports;
import org.alphamp.internal.Task;
import org.junit.jupiter.api.Test;

class ProgressBarsTest {
  private final RecordingKernel ijava = new RecordingKernel();
  private final ProgressBars bars = new ProgressBars(new JupyterKernel(ijava));
  private final List<DisplayData> sent = ijava.sent;

  private void report(State state, long millis, Duration left) {
    bars.accept(Reports.progress(state, "a<b", millis, left));
  }

  @Test
  void aQuickSweepShowsNothing() {
    report(RUNNING, 250, null);
    report(DONE, 600, Duration.ZERO);
    assertThat(sent).isEmpty();
  }

  @Test
  void oneBarIsRedrawnAndThenCollapses() {
    report(RUNNING, 500, null);
    report(RUNNING, 61_000, Duration.ofMinutes(125));
    report(DONE, 62_000, Duration.ZERO);

    assertThat(sent)
        .hasExactlyElementsOfTypes(
            PublishDisplayData.class,
            PublishUpdateDisplayData.class,
            PublishUpdateDisplayData.class)
        .map(data -> form(data, Output.TEXT))
        .containsExactly(
            "a<b: 12,345 trials in 1 s",
            "a<b: 12,345 trials in 1 min 1 s, about 2 h 5 min left",
            "a<b: 12,345 trials in 1 min 2 s");
    assertThat(sent).map(DisplayData::getDisplayId).containsOnly(sent.get(0).getDisplayId());
    assertThat(form(sent.get(1), Output.HTML)).contains("<progress value=\"0.250\"", "a&lt;b");
    assertThat(form(sent.get(2), Output.HTML)).doesNotContain("<progress");
  }

  @Test
  void laterAndSimultaneousSweepsGetTheirOwnBars() {
    report(RUNNING, 500, null);
    CompletableFuture.runAsync(() -> report(RUNNING, 500, null), task -> new Thread(task).start())
        .join();
    report(DONE, 750, Duration.ZERO);
    report(RUNNING, 500, null);

    List<String> ids = sent.stream().map(DisplayData::getDisplayId).toList();
    assertThat(ids.get(2)).isEqualTo(ids.get(0));
    assertThat(List.of(ids.get(0), ids.get(1), ids.get(3))).doesNotHaveDuplicates();
  }

  @Test
  void aQuickTaskShowsNothing() {
    bars.accept(new Task.Report("AMP", 0.5, Duration.ofMillis(250), true));
    bars.accept(new Task.Report("AMP", 1, Duration.ofMillis(600), false));
    assertThat(sent).isEmpty();
  }

  @Test
  void aTaskClearsItsOwnBarAfterAnInterrupt() {
    bars.accept(new Task.Report("auto, chains", 0.5, Duration.ofSeconds(2), true));
    report(DONE, 100, Duration.ZERO); // a sweep within the task
    Thread.currentThread().interrupt();
    try {
      bars.accept(new Task.Report("auto", 1, Duration.ofSeconds(3), false));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(sent)
        .map(data -> form(data, Output.TEXT))
        .containsExactly("auto, chains: 2 s so far", "");
    assertThat(sent).map(DisplayData::getDisplayId).containsOnly(sent.get(0).getDisplayId());
    assertThat(form(sent.get(0), Output.HTML)).contains("<progress value=\"0.500\"");
    assertThat(form(sent.get(1), Output.HTML)).isEmpty();
  }

  @Test
  void anInterruptIsShownAndItsFlagKept() {
    report(RUNNING, 500, null);
    Thread.currentThread().interrupt();
    try {
      report(INTERRUPTED, 2000, null);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(form(sent.get(1), Output.TEXT))
        .isEqualTo(
            "a<b: 12,345 trials in 2 s, and stopped. Run lastCurves() for what it has so far.");
  }
}
