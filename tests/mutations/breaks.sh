# The deliberate breaks that tests/mutations/run applies. Each has a name, a file, a GoogleTest filter of which a
# test must fail, a text that the file holds once, and what replaces it.

medium=src/simulation/medium coded=src/simulation/coded
aloha=src/simulation/aloha verdict=src/simulation/verdict

# The coded schemes' channel
define hears-while-sending $medium/channel.cpp 'Channel.*' \
  'std::vector<NodeIndex> rivals{hop.to};' 'std::vector<NodeIndex> rivals;'
define ignores-reach $medium/earshot.cpp 'RealRadios.Refute*' \
  'hops <= reach_' 'hops <= 1'
define loses-nothing $medium/channel.cpp 'RealRadios.LoseFrames*' \
  '{air.network.loss_on(hop), burst' '{0, burst'
define ignores-bursts $medium/channel.cpp 'Bursts.*' \
  'hop), burst, losses}' 'hop), {}, losses}'
define deaf-to-third-rival $medium/channel.cpp 'CodedOnGraphs.Reaches*' \
  'if (other != hop.from) rivals' 'if (other != hop.from && rivals.size() < 2) rivals'
define random-slots-repeat $medium/emitter.cpp 'RandomSequences.*' \
  'first_frame_ + frame + i - 1' '0'

# Their nodes: the codec, cancellation, identification, the set-up phase and relaying
define wrong-locator src/coding/reed_solomon.cpp 'Coded.Confirms*' \
  'field::power(field::order - logarithm)' 'field::power(logarithm)'
define no-cancelling $coded/node.cpp 'Coded.Confirms*' \
  'std::min(stream.returned.count, last_block)' '0 * last_block'
define swapped-senders $coded/attribution.cpp 'Coded.Confirms*' \
  'sender == Sender::left ? Side::left : Side::right' \
  'sender == Sender::left ? Side::right : Side::left'
define guessed-offset $coded/clock_survey.cpp 'Steered.CarriesRates*' \
  '*told + heard - sent' '*told + 0 * (heard - sent)'
define idle-relay $coded/node.cpp 'Coded.Confirms*' \
  'stream.relay.apply(reception.message, message_);' ''
define trusts-lost-frames $coded/node.cpp 'RealRadios.NeverTurn*' \
  'reception.marks[at] = 0;' ';'

# The same on graphs
define wrong-column-locator src/coding/column_code.cpp 'CodedOnGraphs.Reaches*' \
  'field::order - locator' 'locator'
define forgets-own-block $coded/header_receiver.cpp 'CodedOnGraphs.LetsEvery*' \
  'std::ranges::copy(reception.known, table.begin() + block.first * lanes_);' ''
define cancels-what-was-lost $coded/header_receiver.cpp 'CodedOnGraphs.NeverTurns*' \
  '  forget_what_was_lost(reception);' ''
define loss-spreads-to-branch $coded/node.cpp 'CodedOnGraphs.ALostFrame*' \
  '    ++frames_lost_;' '    ++frames_lost_; std::ranges::fill(marks_, 0);'
define offsets-not-renumbered $verdict/trial.cpp 'CodedOnGraphs.TakesAPath*' \
  'agreement.from_users_order(users_offsets)' 'users_offsets'
define late-source-never-sends $verdict/checker.cpp 'LongLines.Start*' \
  'if (generation < agreement_->first_generation[source]) return;' \
  'if (agreement_->first_generation[source] > 0) return;'

# Their judges
define blind-checker $verdict/checker.cpp 'Coded.TheChecker*' \
  '== random.at(at) ? 1 : 0' '== random.at(at) ? 1 : 1'
define no-audit $verdict/margins.cpp 'Channel.IsHeld*' \
  'binding.most && given.most > most' 'binding.most && given.most < 0'
define no-duty-window $verdict/coded_verdict.cpp 'DutyMeter.*' \
  'shares[busiest] <= cap * (1 + 1e-12)' 'shares[busiest] <= 1'
define luck-confirms $verdict/link_risks.cpp 'RealRadios.Charge*' \
  'rates[j] *= worst;' ''
define same-losses $verdict/coded_check.cpp 'RealRadios.DrawNew*' \
  'trial == 0 || !run_->frames' 'trial >= 0'

# ALOHA's channel and nodes. Whole runs must notice these, and not only the tests of their parts.
runs='Aloha.DeliversTheReference*'
define aloha-ignores-collisions $medium/aloha_medium.cpp "$runs" \
  'strike_collisions(link.hop.from, link.within_earshot, turns);' ''
define aloha-hears-while-sending $medium/aloha_medium.cpp "$runs" \
  'strike_while_receiver_sends(link.hop, turns);' ''
define aloha-loses-nothing $medium/aloha_medium.cpp "$runs" \
  'word = link.survives.toss(word)' 'link.survives.toss(word)'
define aloha-idle-relay $aloha/aloha_node.cpp "$runs" \
  'take(parcel.packets.items());' ''
define aloha-no-cancelling $aloha/aloha_node.cpp "$runs" \
  'packet.payload ^= copies[*partner++];' ';'

# ALOHA's judges
define aloha-blind-checker $verdict/aloha_traffic.cpp 'AlohaChecker.*' \
  'in_order && packet.payload == tally.payloads.at(number)' 'in_order'
define aloha-ignores-delivery $verdict/aloha_check.cpp 'Aloha.IsNotConfirmedByItsHops*' \
  'hops_hold && delivery_suffices(run, goal)' 'hops_hold'
define aloha-no-audit $verdict/aloha_hops.cpp 'AlohaHops.*' \
  'counter.successes.agrees_with(timing_, counter.queue->throughput)' 'true'

# The stream code's node
define stream-repeats-after-restart src/node/receiver.h 'StreamNode.NeverRepeats*' \
  'tandemcap_surely_new(state, header));' 'header->count);'
define stream-meets-stale-rows src/node/receiver.h 'StreamNode.IsNotMisled*' \
  '    tandemcap_forget(d, 0);' ''
define stream-sends-in-first-block src/node/node.c 'StreamNode.KeepsItsDuty*' \
  'state->block_rest = tandemcap_first_silence(n);' ''

# The stream code's verdict
define stream-ignores-overload $verdict/stream_verification.cpp 'StreamVerdict.NeverConfirms*' \
  '(worst ? worst->carried : 1 - 1e-9)' '0'
define stream-short-trials $verdict/stream_run_size.cpp 'StreamVerdict.MeasuresTheLongRun*' \
  'windows_in_a_trial = 100' 'windows_in_a_trial = 0'
define stream-never-in-step $verdict/stream_run.cpp 'StreamVerdict.AlsoTriesSources*' \
  'index % 2 == 0' 'true'
