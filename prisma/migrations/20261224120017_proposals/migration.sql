-- CreateEnum
CREATE TYPE "RunKind" AS ENUM ('SOLVE', 'FIT', 'SPLIT');

-- CreateEnum
CREATE TYPE "ProposalState" AS ENUM ('OPEN', 'APPLIED', 'REPLACED', 'UNDONE');

-- AlterTable
ALTER TABLE "Map" ADD COLUMN     "carriesSafety" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "MergeDecision" ADD COLUMN     "mapId" TEXT;

-- AlterTable
ALTER TABLE "SolveRun" ADD COLUMN     "kind" "RunKind" NOT NULL DEFAULT 'SOLVE';

-- CreateTable
CREATE TABLE "Proposal" (
    "id" TEXT NOT NULL,
    "state" "ProposalState" NOT NULL DEFAULT 'OPEN',
    "ask" JSONB NOT NULL,
    "basis" TEXT NOT NULL,
    "summary" JSONB,
    "applied" JSONB,

    CONSTRAINT "Proposal_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ProposalDocument" (
    "id" TEXT NOT NULL,
    "input" JSON NOT NULL,
    "result" JSON,
    "replaced" JSON,

    CONSTRAINT "ProposalDocument_pkey" PRIMARY KEY ("id")
);

-- AddForeignKey
ALTER TABLE "MergeDecision" ADD CONSTRAINT "MergeDecision_mapId_fkey" FOREIGN KEY ("mapId") REFERENCES "Map"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Proposal" ADD CONSTRAINT "Proposal_id_fkey" FOREIGN KEY ("id") REFERENCES "SolveRun"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProposalDocument" ADD CONSTRAINT "ProposalDocument_id_fkey" FOREIGN KEY ("id") REFERENCES "Proposal"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
