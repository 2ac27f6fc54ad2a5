// One function per family of models. To add a family, or a new kind of claim to one, state its
// closed forms here; the claims about them, right and wrong, are made from those.
#include "verdicts/draft.hpp"

namespace reprove::verdicts {
namespace {

void logistic(Draft& d) {
  d.parameter("r", "rate", 0.05, 20);
  d.parameter("K", "size", 0.1, 100);
  d.parameter("x0", "K", 1e-4, 3);
  d.parameter("T", "1/r", 0.1, 12);
  d.require("r*T < 200");
  d.drift("x", "r*x*(1 - x/K)");
  d.line("history.x", "x0");
  d.equilibrium("E", {"K"});
  d.equilibrium("Z", {"0"});
  d.number({"root", "root_re(E, 1)", "-r"});
  d.number({"x(T)", "x(T)", "K*x0/(x0 + (K - x0)*exp(-r*T))"});
  d.statement({"stability", "stable(E)", "r"});
  d.statement({"stability", "stable(Z)", "-r"});
}

void harvesting(Draft& d) {
  d.parameter("r", "rate", 0.05, 20);
  d.parameter("K", "size", 0.1, 100);
  d.parameter("H", "r*K/4", 0.01, 0.95);
  d.require("H < 0.99*r*K/4");
  d.let("D", "sqrt(1 - 4*H/(r*K))");
  d.drift("x", "r*x*(1 - x/K) - H");
  d.equilibrium("E", {"K*(1 + D)/2"});
  d.equilibrium("L", {"K*(1 - D)/2"});
  d.number({"root", "root_re(E, 1)", "-r*D"});
  d.number({"root", "root_re(L, 1)", "r*D"});
  d.number({"critical", "critical(E, H, {r*K/50}, {0.7*r*K})", "r*K/4"});
  d.statement({"stability", "stable(E)", "D"});
  d.statement({"stability", "stable(L)", "-D"});
}

void allee(Draft& d) {
  d.parameter("r", "rate", 0.05, 20);
  d.parameter("K", "size", 0.1, 100);
  d.parameter("A", "K", 0.001, 0.7);
  d.drift("x", "r*x*(x/A - 1)*(1 - x/K)");
  d.equilibrium("E", {"K"});
  d.equilibrium("L", {"A"});
  d.equilibrium("Z", {"0"});
  d.number({"root", "root_re(E, 1)", "r*(1 - K/A)"});
  d.number({"root", "root_re(L, 1)", "r*(1 - A/K)"});
  d.number({"critical", "critical(E, A, {K/7}, {2.3*K})", "K"});
  d.statement({"stability", "stable(E)", "K - A"});
  d.statement({"stability", "stable(L)", "A - K"});
}

// What every epidemic model says about its threshold. R is R₀, and is proportional to b.
void add_threshold(Draft& d) {
  d.number({"R0", "R0(Z)", "R"});
  d.number({"critical", "critical(Z, b, {0.3*b/R}, {4.1*b/R})", "b/R"});
  d.number({"critical", "critical(E, b, {0.6*b/R}, {2.7*b/R})", "b/R"});
  d.statement({"stability", "stable(Z)", "1 - R"});
  d.statement({"stability", "stable(E)", "R - 1"});
  d.statement({"R0", "R0(Z) > 1", "R - 1"});
}

void sis(Draft& d) {
  d.parameter("g", "rate", 0.02, 5);
  d.parameter("b", "g", 1.1, 30);
  d.parameter("N", "size", 1, 10);
  d.let("R", "b/g");
  d.drift("I", "b*I*(1 - I/N) - g*I");
  d.line("infections.I", "b*I*(1 - I/N)");
  d.equilibrium("E", {"N*(1 - g/b)"});
  d.equilibrium("Z", {"0"});
  d.number({"root", "root_re(E, 1)", "g - b"});
  add_threshold(d);
}

void conserved_sis(Draft& d) {
  d.parameter("g", "rate", 0.02, 5);
  d.parameter("b", "g", 2, 20);
  d.parameter("N", "size", 1, 10);
  d.drift("S", "-b*S*I/(S + I) + g*I");
  d.drift("I", "b*S*I/(S + I) - g*I");
  d.equilibrium("E", {"N*g/b", "N*(1 - g/b)"}, {"N/4", "3*N/4"});
  d.number({"matrix", "trace(E)", "g - b"});
}

void sir_with_births(Draft& d) {
  d.parameter("g", "rate", 0.05, 5);
  d.parameter("m", "g", 1e-4, 1);
  d.parameter("L", "m*size", 1, 10);
  d.parameter("b", "m*(g + m)/L", 1.2, 20);
  d.let("R", "b*L/(m*(g + m))");
  d.drift("S", "L - b*S*I - m*S");
  d.drift("I", "b*S*I - (g + m)*I");
  d.drift("Q", "g*I - m*Q");
  d.line("infections.I", "b*S*I");
  d.equilibrium("E", {"(g + m)/b", "m*(R - 1)/b", "g*(R - 1)/b"});
  d.equilibrium("Z", {"L/m", "0", "0"});
  d.number({"root", "root_re(Z, 1)", "max(-m, (g + m)*(R - 1))"});
  d.number({"matrix", "det(E)", "-m^2*(g + m)*(R - 1)"});
  add_threshold(d);
}

void closed_sir(Draft& d) {
  d.parameter("g", "rate", 0.05, 5);
  d.parameter("b", "g", 0.2, 20);
  d.parameter("N", "size", 1, 10);
  d.drift("S", "-b*S*I/N");
  d.drift("I", "b*S*I/N - g*I");
  d.drift("R", "g*I");
  d.line("infections.I", "b*S*I/N");
  d.equilibrium("Z", {"N", "0", "0"}, {"N", "0", "0"});
  d.number({"R0", "R0(Z)", "b/g"});
  d.number({"root", "root_re(Z, 1)", "b - g", "b > g"});
  d.statement({"R0", "R0(Z) > 1", "b - g"});
}

void seir(Draft& d) {
  d.parameter("g", "rate", 0.05, 5);
  d.parameter("k", "g", 0.1, 10);
  d.parameter("m", "g", 1e-4, 0.5);
  d.parameter("L", "m*size", 1, 10);
  d.parameter("b", "m*(k + m)*(g + m)/(k*L)", 1.2, 20);
  d.let("R", "b*k*L/(m*(k + m)*(g + m))");
  d.drift("S", "L - b*S*I - m*S");
  d.drift("X", "b*S*I - (k + m)*X");
  d.drift("I", "k*X - (g + m)*I");
  d.line("infections.X", "b*S*I");
  d.line("infections.I", "0");
  d.equilibrium("E", {"L/(m*R)", "(g + m)*m*(R - 1)/(k*b)", "m*(R - 1)/b"});
  d.equilibrium("Z", {"L/m", "0", "0"});
  d.number({"root", "root_re(Z, 1)", "(sqrt((k - g)^2 + 4*k*b*L/m) - k - g)/2 - m", "R > 1"});
  add_threshold(d);
}

void vector_host(Draft& d) {
  d.parameter("g", "rate", 0.01, 1);
  d.parameter("m", "g", 1, 100);
  d.parameter("a", "g", 0.5, 50);
  d.parameter("b", "g*m/a", 1.3, 50);
  d.parameter("N", "size", 1, 10);
  d.parameter("M", "other_size", 1, 10);
  d.drift("H", "a*V/M*(N - H) - g*H");
  d.drift("V", "b*H/N*(M - V) - m*V");
  d.line("infections.H", "a*V/M*(N - H)");
  d.line("infections.V", "b*H/N*(M - V)");
  d.equilibrium("E", {"N*(a*b - g*m)/(b*(a + g))", "M*(a*b - g*m)/(a*(b + m))"});
  d.equilibrium("Z", {"0", "0"});
  d.number({"R0", "R0(Z)", "sqrt(a*b/(g*m))"});
  d.number({"critical", "critical(Z, a, {0.2*g*m/b}, {3*g*m/b})", "g*m/b"});
  d.statement({"stability", "stable(E)", "a*b - g*m"});
}

// Rosenzweig and MacArthur's model.
void predator_prey(Draft& d) {
  d.parameter("r", "rate", 0.1, 10);
  d.parameter("m", "r", 0.05, 2);
  d.parameter("c", "other_size/size", 0.1, 1);
  d.parameter("a", "m/c", 1.5, 10);
  d.parameter("B", "size", 0.1, 10);
  d.let("X", "m*B/(c*a - m)");
  d.parameter("K", "X", 1.5, 20);
  d.require("c*a > 1.1*m and K > 1.1*X");
  d.drift("x", "r*x*(1 - x/K) - a*x*y/(B + x)");
  d.drift("y", "c*a*x*y/(B + x) - m*y");
  d.equilibrium("E", {"X", "r*(1 - X/K)*(B + X)/a"});
  d.equilibrium("P", {"K", "0"});
  d.number({"critical", "critical(E, K, {1.2*X}, {3*B + 5*X})", "B + 2*X"});
  d.number({"root", "root_re(P, 1)", "c*a*K/(B + K) - m"});
  d.statement({"stability", "stable(E)", "B + 2*X - K"});
}

void competition(Draft& d) {
  d.parameter("r", "rate", 0.1, 10);
  d.parameter("s", "r", 0.01, 100);
  d.parameter("K", "size", 1, 10);
  d.parameter("M", "other_size", 1, 10);
  d.parameter("a", "K/M", 0.1, 0.8);
  d.parameter("b", "M/K", 0.1, 0.8);
  d.require("a*b < 0.9");
  d.drift("x", "r*x*(1 - (x + a*y)/K)");
  d.drift("y", "s*y*(1 - (y + b*x)/M)");
  d.equilibrium("E", {"(K - a*M)/(1 - a*b)", "(M - b*K)/(1 - a*b)"});
  d.equilibrium("P", {"K", "0"});
  d.equilibrium("Q", {"0", "M"});
  d.number({"root", "root_re(P, 1)", "max(-r, s*(1 - b*K/M))"});
  d.number({"critical", "critical(P, b, {0.4*M/K}, {3*M/K})", "M/K"});
  d.statement({"stability", "stable(E)", "min(K - a*M, M - b*K)"});
  d.statement({"stability", "stable(P)", "b*K - M"});
}

void chemostat(Draft& d) {
  d.parameter("u", "rate", 0.1, 10);
  d.parameter("K", "size", 0.1, 10);
  d.parameter("F", "K", 0.5, 30);
  d.parameter("Y", "other_size/size", 0.1, 1);
  d.let("washout", "u*F/(K + F)");
  d.parameter("D", "washout", 0.05, 0.8);
  d.require("D < 0.95*u");
  d.let("left", "K*D/(u - D)");
  d.drift("S", "D*(F - S) - u*S*X/(Y*(K + S))");
  d.drift("X", "(u*S/(K + S) - D)*X");
  d.equilibrium("E", {"left", "Y*(F - left)"});
  d.equilibrium("W", {"F", "0"});
  d.number({"root", "root_re(E, 1)", "max(-D, (left - F)*u*K/(K + left)^2)"});
  d.number({"critical", "critical(W, D, {washout/5}, {3*washout})", "washout"});
  d.statement({"stability", "stable(E)", "washout - D"});
}

void brusselator(Draft& d) {
  d.parameter("k", "rate", 1, 10);
  d.parameter("A", "1", 0.2, 5);
  d.parameter("B", "1 + A^2", 0.2, 3);
  d.parameter("U", "size", 1, 10);
  d.let("excess", "B - 1 - A^2");
  d.drift("x", "k*(A*U - (B + 1)*x + x^2*y/U^2)");
  d.drift("y", "k*(B*x - x^2*y/U^2)");
  d.equilibrium("E", {"A*U", "B*U/A"});
  d.number({"root", "root_re(E, 1)", "k*(excess + sqrt(max(excess^2 - 4*A^2, 0)))/2"});
  d.number({"root", "root_im(E, 1)", "k*sqrt(4*A^2 - excess^2)/2", "abs(excess) < 2*A"});
  d.number({"critical", "critical(E, B, 0.1, {3 + 4*A^2})", "1 + A^2"});
  d.statement({"stability", "stable(E)", "-excess"});
}

void lorenz(Draft& d) {
  d.parameter("b", "1", 0.5, 5);
  d.parameter("s", "b + 2", 1.2, 10);
  d.parameter("r", "1", 2, 100);
  d.require("s > b + 2 and r > 1.2");
  d.let("hopf", "s*(s + b + 3)/(s - b - 1)");
  d.drift("x", "s*(y - x)");
  d.drift("y", "r*x - y - x*z");
  d.drift("z", "x*y - b*z");
  d.equilibrium("E", {"sqrt(b*(r - 1))", "sqrt(b*(r - 1))", "r - 1"});
  d.equilibrium("Z", {"0", "0", "0"});
  d.number({"critical", "critical(E, r, 1.5, {1.7*hopf})", "hopf"});
  d.number({"root", "root_re(Z, 1)", "(sqrt((s - 1)^2 + 4*s*r) - s - 1)/2"});
  d.statement({"stability", "stable(E)", "hopf - r"});
}

void delayed_scalar(Draft& d) {
  d.parameter("a", "rate", 0.1, 10);
  d.parameter("b", "a", 1.2, 20);
  d.let("margin", "acos(-a/b)/sqrt(b^2 - a^2)");
  d.parameter("h", "margin", 0.1, 3);
  d.parameter("x0", "size", 1, 10);
  d.parameter("u", "1", 0.1, 0.9);
  d.require("b > 1.05*a and u < 1 and b*h < 100");
  d.drift("x", "-a*x - b*x(t - h)");
  d.line("history.x", "x0");
  d.equilibrium("E", {"0"});
  d.number({"critical", "critical(E, h, 0, {7*margin})", "margin"});
  d.number({"x(T)", "x(u*h)", "x0*((1 + b/a)*exp(-a*u*h) - b/a)"});
  d.statement({"stability", "stable(E)", "margin - h"});
}

// The coefficient is chosen so that the rightmost root has the imaginary part u/h.
void delayed_root(Draft& d) {
  d.parameter("h", "1/rate", 0.1, 10);
  d.parameter("u", "1", 0.2, 2.5);
  d.require("u > 0.05 and u < 2.7");
  d.let("growth", "-u*cos(u)/(h*sin(u))");
  d.drift("x", "-u*exp(growth*h)/(h*sin(u))*x(t - h)");
  d.equilibrium("E", {"0"});
  d.number({"root", "root_re(E, 1)", "growth"});
  d.number({"root", "root_im(E, 1)", "u/h"});
  d.statement({"stability", "stable(E)", "-growth"});
}

void hutchinson(Draft& d) {
  d.parameter("r", "rate", 0.05, 5);
  d.parameter("K", "size", 0.1, 100);
  d.parameter("h", "1/r", 0.1, 2.5);
  d.parameter("s", "sqrt(r)", 0.2, 2);
  d.require("r*h < 50");
  d.let("index", "s^2*(1 + sin(r*h))/(2*r*cos(r*h))");
  d.drift("x", "r*x*(1 - x(t - h)/K)");
  d.line("noise.x", "s*(x - E.x)");
  d.equilibrium("E", {"K"});
  d.number({"critical", "critical(E, h, {0.2/r}, {9/r})", "pi/(2*r)"});
  d.number({"ms_index", "ms_index(E)", "index", "r*h < 1.5"});
  d.statement({"stability", "stable(E)", "pi/2 - r*h"});
  d.statement({"ms_index", "ms_stable(E)", "1 - index", "r*h < 1.5"});
}

void linear_with_noise(Draft& d) {
  d.parameter("a", "rate", 0.1, 10);
  d.parameter("b", "a", 0.01, 100);
  d.parameter("c", "a*other_size/size", 0.1, 10);
  d.parameter("s", "sqrt(a)", 0.2, 2.5);
  d.parameter("u", "sqrt(b)", 0.2, 2.5);
  d.let("index", "max(s^2/(2*a), u^2/(2*b))");
  d.drift("x", "-a*x");
  d.drift("y", "c*x - b*y");
  d.line("noise.x", "s*x");
  d.line("noise.y", "u*y");
  d.equilibrium("E", {"0", "0"});
  d.number({"ms_index", "ms_index(E)", "index"});
  d.number({"root", "root_re(E, 1)", "max(-a, -b)"});
  d.statement({"ms_index", "ms_stable(E)", "1 - index"});
}

// Over the horizon log x moves by ±24, and its noise by 2.5 at most, so every path has one fate.
// With square-root noise the paths are absorbed at 0 sooner still.
void growth_with_noise(Draft& d) {
  const bool decays = d.dice.chance(0.7);
  d.parameter("a", "rate", 0.1, 10);
  d.parameter("s", "sqrt(a)", 0.05, 0.5);
  d.parameter("x0", "size", 1, 10);
  d.drift("x", decays ? "-a*x" : "a*x");
  d.line("noise.x", decays && d.dice.chance(0.5) ? "s*sqrt(x0*x)" : "s*x");
  d.line("history.x", "x0");
  d.equilibrium("E", {"0"});
  d.number({"root", "root_re(E, 1)", decays ? "-a" : "a"});
  d.sample_paths.push_back({"E", "24/a", decays ? "a" : "-a"});
}

void stiff_chain(Draft& d) {
  d.parameter("k", "rate", 0.1, 10);
  d.parameter("m", "k", 2, 1e5);
  d.parameter("x0", "size", 1, 10);
  d.parameter("T", "1/k", 0.01, 40);
  d.require("m > 1.1*k and k*T < 100");
  d.drift("x", "-k*x");
  d.drift("y", "k*x - m*y");
  d.line("history.x", "x0");
  d.line("history.y", "0");
  d.equilibrium("E", {"0", "0"});
  d.number({"x(T)", "y(T)", "x0*k/(m - k)*(exp(-k*T) - exp(-m*T))"});
  d.number({"root", "root_re(E, 1)", "-k"});
  d.number({"root", "root_re(E, 2)", "-m"});
  d.statement({"stability", "stable(E)", "k"});
}

void equal_stages(Draft& d) {
  d.parameter("k", "rate", 0.1, 10);
  d.parameter("L", "k*size", 1, 10);
  d.parameter("T", "1/k", 0.1, 20);
  d.require("k*T > 0.01 and k*T < 100");
  d.drift("x", "L - k*x");
  d.drift("y", "k*x - k*y");
  d.drift("z", "k*y - k*z");
  d.lines += "history = { x = 0, y = 0, z = 0 }\n";
  d.equilibrium("E", {"L/k", "L/k", "L/k"});
  d.number({"x(T)", "z(T)", "L/k*(1 - exp(-k*T)*(1 + k*T + (k*T)^2/2))"});
  d.number({"root", "root_re(E, 1)", "-k"});
  d.statement({"stability", "stable(E)", "k"});
}

// Lyapunov's inequality for two patches, and Krasovskii's for x′ = −ax + ex(t − h) with any h.
void inequalities(Draft& d) {
  d.parameter("a", "rate", 0.1, 10);
  d.parameter("g", "a", 0.1, 10);
  d.parameter("b", "a", 0.01, 100);
  d.parameter("c", "a*g/b", 0.1, 10);
  d.parameter("e", "a", 0.1, 10);
  d.line("matrices.A", "[[-a, b], [c, -g]]");
  d.lines += R"(lmis.L = { unknowns = { P = 2 }, require = ["A'*P + P*A < 0", "P > 0"] }
lmis.M = { unknowns = ["p", "q"], require = ["[[q - 2*a*p, e*p], [e*p, -q]] < 0", "p > 0"] }
)";
  d.statement({"LMI", "feasible(L)", "a*g - b*c"});
  d.statement({"LMI", "feasible(M)", "a - e"});
  d.number({"matrix", "eig_re(A, 1)", "(sqrt((a - g)^2 + 4*b*c) - a - g)/2"});
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> all{{"logistic", logistic},
                                       {"harvesting", harvesting},
                                       {"Allee", allee},
                                       {"SIS", sis},
                                       {"conserved SIS", conserved_sis},
                                       {"SIR with births", sir_with_births},
                                       {"closed SIR", closed_sir},
                                       {"SEIR", seir},
                                       {"vector-host", vector_host},
                                       {"predator-prey", predator_prey},
                                       {"competition", competition},
                                       {"chemostat", chemostat},
                                       {"Brusselator", brusselator},
                                       {"Lorenz", lorenz},
                                       {"delayed scalar", delayed_scalar},
                                       {"delayed root", delayed_root},
                                       {"Hutchinson", hutchinson},
                                       {"linear with noise", linear_with_noise},
                                       {"growth with noise", growth_with_noise},
                                       {"stiff chain", stiff_chain},
                                       {"equal stages", equal_stages},
                                       {"inequalities", inequalities}};
  return all;
}

}  // namespace reprove::verdicts
