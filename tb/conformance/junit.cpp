#include "conformance/junit.h"

#include <stdexcept>

namespace conformance
{

Junit::Junit(const std::string &path)
{
    ht1621_error error;
    if (!ht1621_output_open(&output_, path.c_str(), &error))
        throw std::runtime_error(error.message);
}

Junit::~Junit()
{
    ht1621_output_discard(&output_);
}

void Junit::add(const std::string &name, const std::string &failure, double seconds)
{
    verdicts_.push_back({name, failure, seconds});
    failures_ += !failure.empty();
}

void Junit::commit()
{
    FILE *file = output_.file;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", file);
    for (const char *tag : {"<testsuites", "  <testsuite name=\"ht1621sim\""})
        fprintf(file, "%s tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n", tag, verdicts_.size(),
                failures_);
    for (const auto &[name, failure, seconds] : verdicts_) {
        fprintf(file, "    <testcase classname=\"ht1621sim\" name=\"%s\" time=\"%.3f\">\n",
                name.c_str(), seconds);
        if (!failure.empty()) {
            fputs("      <failure type=\"verdict\" message=\"", file);
            ht1621_write_markup(file, failure.substr(0, failure.find('\n')).c_str());
            fputs("\">", file);
            ht1621_write_markup(file, failure.c_str());
            fputs("</failure>\n", file);
        }
        fputs("    </testcase>\n", file);
    }
    fputs("  </testsuite>\n</testsuites>\n", file);
    ht1621_error error;
    if (!ht1621_output_commit(&output_, &error))
        throw std::runtime_error(error.message);
}

} // namespace conformance
