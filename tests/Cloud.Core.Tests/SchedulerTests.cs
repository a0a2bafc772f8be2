namespace Cloud.Core.Tests;

public class SchedulerTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Loops_within_loops_keep_to_the_threads_that_they_share(int threads)
    {
        var scheduler = new Scheduler(threads, null, CancellationToken.None);
        int running = 0;
        int Step(int _)
        {
            int beside = Interlocked.Increment(ref running);
            Thread.Sleep(2);
            Interlocked.Decrement(ref running);
            return beside;
        }

        int[][] seen = scheduler.Map(6, outer => scheduler.Quiet.Map(5 * outer, Step));
        Assert.InRange(seen.SelectMany(counts => counts).Max(), 1, threads);
    }

    [Fact]
    public void An_inner_loop_gets_the_thread_that_the_outer_one_has_finished_with()
    {
        var scheduler = new Scheduler(2, null, CancellationToken.None);
        bool TwoStepsMeet()
        {
            using var meeting = new Barrier(2);
            return scheduler.Map(2, _ => meeting.SignalAndWait(TimeSpan.FromSeconds(1)))[0];
        }

        // The other thread may still be at its own step, or the pool busy with other tests.
        const int Tries = 60;
        bool[] met = scheduler.Map(2, outer => outer == 1 || Enumerable.Range(0, Tries).Any(_ => TwoStepsMeet()));
        Assert.True(met[0]);
    }

    [Fact]
    public void The_first_failed_step_gives_the_error_and_the_threads_stay_usable()
    {
        var scheduler = new Scheduler(2, null, CancellationToken.None);
        int Failing(int step) => step < 3 ? step : throw new InvalidOperationException($"step {step}");

        Assert.Equal("step 3", Assert.Throws<InvalidOperationException>(() => scheduler.Map(9, Failing)).Message);
        Assert.Equal([0, 1, 2], scheduler.Map(3, Failing));
    }
}
