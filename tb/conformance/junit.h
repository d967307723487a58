// The verdicts as JUnit XML. The file appears whole at commit(), or not at all.
#ifndef HT1621_CONFORMANCE_JUNIT_H
#define HT1621_CONFORMANCE_JUNIT_H

#include "cosim/support.h"

#include <string>
#include <vector>

namespace conformance
{

// It throws std::runtime_error if the file cannot be written.
class Junit
{
public:
    explicit Junit(const std::string &path);
    Junit(const Junit &) = delete;
    Junit &operator=(const Junit &) = delete;
    ~Junit();

    // The failure is empty for a pass.
    void add(const std::string &name, const std::string &failure, double seconds);
    void commit();

private:
    struct Verdict {
        std::string name, failure;
        double seconds;
    };

    ht1621_output output_ = {};
    std::vector<Verdict> verdicts_;
    size_t failures_ = 0;
};

} // namespace conformance

#endif
