package dev.treeroute.bench.http;

/** Tells when a server has stopped getting faster. A fixed warm-up would favour the servers with less code to compile. */
final class WarmUp {
    private static final double GAIN = 1.05;
    private static final int CALM_PASSES = 2;

    private double best;
    private int calm;
    private int passes;

    /** Records a pass over all scenarios. */
    void add(double requests) {
        calm = requests > best * GAIN ? 0 : calm + 1;
        best = Math.max(best, requests);
        passes++;
    }

    boolean isOver() {
        return calm >= CALM_PASSES;
    }

    @Override
    public String toString() {
        return passes + " passes" + (isOver() ? "" : " (**not shown to be warm**)");
    }
}
